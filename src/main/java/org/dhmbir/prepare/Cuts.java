package org.dhmbir.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.dhmbir.control.Job;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.optics.Quadratic;
import org.dhmbir.optics.Sideband;
import org.dhmbir.prepare.hologram.Demodulator;
import org.dhmbir.prepare.hologram.Exposure;
import org.dhmbir.prepare.hologram.Illumination;
import org.jspecify.annotations.Nullable;

/** The fields in one window of some frames. Those without a curvature are made once. */
final class Cuts {
  /** A frame's field, and the light under its fringes. */
  @SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
  private record Cut(ComplexGrid field, float[][] illumination) {}

  private final IntFunction<Exposure> exposures;
  private final Sideband window;
  private final @Nullable Cut[] plain;

  Cuts(int count, IntFunction<Exposure> exposures, Sideband window) {
    this.exposures = exposures;
    this.window = window;
    plain = new Cut[count];
  }

  /** The fields, as they are or divided by the amplitude of the light. */
  Recording.Fields fields(boolean even) {
    return (curvature, job) -> {
      List<ComplexGrid> fields = new ArrayList<>();
      for (int i = 0; i < plain.length; i++) {
        Cut cut = curvature.isFlat() ? plain(i, job) : cut(i, curvature, job);
        if (even) {
          Illumination.evenOut(cut.field, cut.illumination);
        }
        fields.add(cut.field);
      }
      return fields;
    };
  }

  private synchronized Cut plain(int index, Job job) {
    Cut cut = plain[index];
    if (cut == null) {
      cut = cut(index, Quadratic.ZERO, job);
      plain[index] = cut;
    }
    return new Cut(cut.field.copy(), cut.illumination);
  }

  private Cut cut(int index, Quadratic curvature, Job job) {
    Exposure frame = exposures.apply(index);
    ComplexGrid field = Demodulator.field(frame, window, curvature, job.part(0, 0));
    for (int y = 0; y < field.height(); y++) {
      int row = y * frame.height() / field.height();
      for (int x = 0; x < field.width(); x++) {
        if (frame.isGap(x * frame.width() / field.width(), row)) {
          field.re[y][x] = Float.NaN;
          field.im[y][x] = Float.NaN;
        }
      }
    }
    return new Cut(field, frame.illumination());
  }
}
