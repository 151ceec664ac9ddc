package org.dhmbir.pipeline;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.dhmbir.control.Job;

/** Runs unrelated frames on a thread each, and hands their results back in order. */
final class SideBySide implements AutoCloseable {
  /** How often the caller's monitor is asked while a result is awaited. */
  private static final long POLL_MILLIS = 100;

  private final ExecutorService pool;
  private final int threads;
  private final Queue<Future<Solution>> pending = new ArrayDeque<>();

  SideBySide(int threads) {
    this.threads = threads;
    pool = Executors.newFixedThreadPool(threads);
  }

  /** The frames that have been started and not yet taken. */
  int pending() {
    return pending.size();
  }

  /** Whether each thread has two frames, so that one slow frame leaves no other thread idle. */
  boolean isFull() {
    return pending.size() >= 2 * threads;
  }

  void start(Function<Job, Solution> frame) {
    pending.add(pool.submit(() -> frame.apply(Job.SERIAL)));
  }

  /** Waits for the oldest frame, and throws what it threw. */
  Solution take(Job job) {
    Future<Solution> oldest = pending.remove();
    while (true) {
      job.checkpoint(0);
      try {
        return oldest.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        // Not finished yet: see whether the caller has cancelled, and wait again.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("cancelled");
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
      }
    }
  }

  /** Interrupts the frames that still run; they stop at their next checkpoint. */
  @Override
  public void close() {
    pool.shutdownNow();
  }
}
