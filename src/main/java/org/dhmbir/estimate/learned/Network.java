package org.dhmbir.estimate.learned;

import java.util.List;
import org.dhmbir.control.Job;
import org.dhmbir.estimate.learned.Convolution.Buffers;
import org.dhmbir.estimate.learned.Convolution.Output;
import org.jspecify.annotations.Nullable;

/**
 * A U-Net (Ronneberger, Fischer and Brox, MICCAI 2015) with one residual block before and one after
 * the coarser scales, as in {@code training/network.py}. Any number of threads may share one.
 */
final class Network {
  /** The sides of the input must be multiples of this, as they are halved three times. */
  static final int STRIDE = 8;

  /** The share of the time that a scale spends in each of its own blocks. */
  private static final double BLOCK_TIME = 0.2;

  private final Convolution head;
  private final Scale body;
  private final Convolution tail;

  /** x += second(max(0, first(x))). */
  private record Block(Convolution first, Convolution second) {
    Block(List<Kernel> kernels) {
      this(new Convolution(kernels.get(0)), new Convolution(kernels.get(1)));
    }

    void apply(FeatureMap map, Buffers buffers, Job job) {
      // Kept for the next block, this would lie on the heap beside all the coarser scales.
      FeatureMap hidden = new FeatureMap(map.width(), map.height(), map.depth(), job.workers());
      first.apply(map, hidden, Output.RECTIFY, buffers, job.part(0, 0.5));
      second.apply(hidden, map, Output.ADD, buffers, job.part(0.5, 1));
    }
  }

  private record Coarser(Resampling resampling, Scale scale) {}

  private record Scale(Block before, @Nullable Coarser coarser, Block after) {
    /** From the kernels of a block, a step down, the coarser scale, a step up and a block. */
    static Scale of(List<Kernel> kernels) {
      int end = kernels.size() - 2;
      Coarser coarser =
          end == 2
              ? null
              : new Coarser(
                  new Resampling(kernels.get(2), kernels.get(end - 1)),
                  of(kernels.subList(3, end - 1)));
      return new Scale(new Block(kernels), coarser, new Block(kernels.subList(end, end + 2)));
    }

    void apply(FeatureMap map, Buffers buffers, Job job) {
      before.apply(map, buffers, job.part(0, BLOCK_TIME));
      if (coarser != null) {
        FeatureMap half = coarser.resampling.reduce(map, job.workers());
        Job inner = job.part(BLOCK_TIME, 1 - BLOCK_TIME);
        coarser.scale.apply(half, new Buffers(half, job.workers()), inner);
        coarser.resampling.expand(half, map, job.workers());
      }
      after.apply(map, buffers, job.part(1 - BLOCK_TIME, 1));
    }
  }

  /** From kernels in the order of their use. */
  Network(List<Kernel> kernels) {
    head = new Convolution(kernels.get(0));
    body = Scale.of(kernels.subList(1, kernels.size() - 1));
    tail = new Convolution(kernels.get(kernels.size() - 1));
  }

  /** The output, in a map of the input's size. */
  FeatureMap apply(FeatureMap input, Job job) {
    FeatureMap map = new FeatureMap(input.width(), input.height(), head.outputs(), job.workers());
    Buffers buffers = new Buffers(map, job.workers());
    head.apply(input, map, Output.STORE, buffers, job.part(0, 0.05));
    body.apply(map, buffers, job.part(0.05, 0.95));
    FeatureMap output =
        new FeatureMap(input.width(), input.height(), tail.outputs(), job.workers());
    tail.apply(map, output, Output.STORE, buffers, job.part(0.95, 1));
    return output;
  }
}
