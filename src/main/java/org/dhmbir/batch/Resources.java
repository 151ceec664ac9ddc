package org.dhmbir.batch;

import java.util.concurrent.Semaphore;

/** Shares threads and heap between the files that run side by side. */
final class Resources {
  /** The share of the heap that a generational collector can fill with long-lived arrays. */
  private static final double USABLE_HEAP = 0.65;

  /** With this many frames per thread, a stack keeps all threads busy by itself. */
  private static final int FRAMES_PER_THREAD = 4;

  private static final int MEGABYTE = 1 << 20;

  private final int threads;
  private final int megabytes;
  private final Semaphore freeThreads;
  private final Semaphore freeMegabytes;

  /** What one file may use until it is closed. */
  final class Grant implements AutoCloseable {
    private final int threadCount;
    private final int reserved;

    private Grant(int threadCount, int reserved) {
      this.threadCount = threadCount;
      this.reserved = reserved;
    }

    int threads() {
      return threadCount;
    }

    @Override
    public void close() {
      freeThreads.release(threadCount);
      freeMegabytes.release(reserved);
    }
  }

  Resources(int threads, long heapBytes) {
    this.threads = threads;
    megabytes = (int) Math.max(1, Math.min(Integer.MAX_VALUE, USABLE_HEAP * heapBytes / MEGABYTE));
    freeThreads = new Semaphore(threads);
    freeMegabytes = new Semaphore(megabytes);
  }

  /**
   * Waits until a file can start; one caller at a time. Separate files scale better than threads
   * within one, so a file gets more than one thread only if they would otherwise be idle.
   *
   * @param bytes the heap that one result needs
   * @param results how many results of the file could be made side by side
   * @param waiting the files that have not started, this one included
   */
  Grant acquire(long bytes, int results, int waiting) {
    int each = (int) Math.min(megabytes, bytes / MEGABYTE + 1);
    int least = Math.max(1, threads / (megabytes / each));
    if (results / FRAMES_PER_THREAD >= threads) {
      least = threads;
    }
    int count = Math.max(least, Math.min(freeThreads.availablePermits(), threads / waiting));
    int reserved = (int) Math.min(megabytes, (long) each * Math.min(count, results));
    freeMegabytes.acquireUninterruptibly(reserved);
    freeThreads.acquireUninterruptibly(count);
    return new Grant(count, reserved);
  }
}
