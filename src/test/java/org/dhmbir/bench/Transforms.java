package org.dhmbir.bench;

import org.dhmbir.control.Workers;
import org.dhmbir.numerics.ComplexGrid;
import org.dhmbir.numerics.Fft2;
import org.dhmbir.numerics.Planes;
import org.dhmbir.simulate.Target;
import org.jtransforms.fft.FloatFFT_2D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/** JTransforms, which at 256 is the FFT unit, and the product's own transform. One thread each. */
@State(Scope.Thread)
@Warmup(iterations = 2, time = 1)
public class Transforms {
  /** The size as the simulator takes it. */
  @Param({"64", "128", "250", "256", "576x400", "1024"})
  public String size;

  private FloatFFT_2D library;
  private float[] values;
  private Fft2 own;
  private ComplexGrid grid;
  private ComplexGrid turned;
  private boolean back;

  @Setup
  public void plan() {
    float[][] shape = Target.BARS.draw(size);
    int width = shape[0].length;
    int height = shape.length;
    ConcurrencyUtils.setNumberOfThreads(1);
    library = new FloatFFT_2D(height, width);
    own = new Fft2(width, height, Workers.SERIAL);
    grid = new ComplexGrid(Planes.normal(width, height, 1), Planes.normal(width, height, 2));
    turned = new ComplexGrid(height, width);
    values = Data.interleaved(grid);
  }

  /** Directions alternate, so that the values stay finite. */
  @Benchmark
  public float[] library() {
    back = !back;
    if (back) {
      library.complexInverse(values, true);
    } else {
      library.complexForward(values);
    }
    return values;
  }

  /** As the solver calls it, with the image transposed. */
  @Benchmark
  public ComplexGrid own() {
    back = !back;
    if (back) {
      own.inverseToTransposed(grid, turned);
    } else {
      own.forwardFromTransposed(turned, grid);
    }
    return grid;
  }
}
