package org.dhmbir.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.prepare.hologram.Demodulator;
import org.dhmbir.prepare.hologram.Illumination;
import org.dhmbir.prepare.hologram.Tuning;
import org.dhmbir.prepare.pupil.SpectrumNoise;
import org.jspecify.annotations.Nullable;

/** The fields in one window of some frames. Those without a curvature are made once. */
final class Cuts {
  /** A frame's field, and the light under its fringes. */
  @SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
  private record Cut(ComplexGrid field, float[][] illumination) {}

  private final IntFunction<Demodulator> frames;
  private final Tuning tuning;
  private final @Nullable Cut[] plain;

  Cuts(int count, IntFunction<Demodulator> frames, Tuning tuning) {
    this.frames = frames;
    this.tuning = tuning;
    plain = new Cut[count];
  }

  /** The fields, as they are or divided by the amplitude of the light. */
  Recording.Fields fields(boolean even) {
    return new Recording.Fields() {
      @Override
      public List<ComplexGrid> without(Quadratic curvature, Job job) {
        List<ComplexGrid> fields = new ArrayList<>();
        for (int i = 0; i < plain.length; i++) {
          Cut cut = curvature.isFlat() ? plain(i, job) : cut(i, curvature, job);
          if (even) {
            Illumination.evenOut(cut.field, cut.illumination);
          }
          fields.add(cut.field);
        }
        return fields;
      }

      @Override
      public Optional<SpectrumNoise> noise(Quadratic curvature, Job job) {
        return firstNoise(curvature, job);
      }
    };
  }

  private synchronized Optional<SpectrumNoise> firstNoise(Quadratic curvature, Job job) {
    return frames.apply(0).noise(tuning, curvature, job.part(0, 0));
  }

  private synchronized Cut plain(int index, Job job) {
    Cut cut = plain[index];
    if (cut == null) {
      cut = cut(index, Quadratic.ZERO, job);
      plain[index] = cut;
    }
    return new Cut(cut.field.copy(), cut.illumination);
  }

  private synchronized Cut cut(int index, Quadratic curvature, Job job) {
    Demodulator frame = frames.apply(index);
    return new Cut(frame.field(tuning, curvature, job.part(0, 0)), frame.frame().illumination());
  }
}
