package org.dhmbir.control;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Splits loops over threads, for one caller at a time. The loops here last tens of microseconds,
 * less than it takes to wake a pooled thread, so idle workers spin briefly before they park. Each
 * thread starts on a part of its own, which keeps its rows in its cache from one loop to the next,
 * and then helps with what is left of the others.
 *
 * <p>Results do not depend on the number of threads as long as each index writes only its own
 * output. To sum, store one partial sum per index and add them in order afterwards.
 */
@Internal
public final class Workers implements AutoCloseable {
  /** Runs every loop on the calling thread; any number of callers may share it. */
  public static final Workers SERIAL = new Workers(1);

  /** Samples below which a share of a loop costs less than handing it over. */
  private static final long SMALLEST_SHARE = 16_384;

  /** The most pieces that a share is taken in, so that a slow thread can be helped. */
  private static final int PIECES = 8;

  /** Counters this many places apart do not share a cache line. */
  private static final int APART = 32;

  /** About as long as the serial stretches between two loops on a large field. */
  private static final long SPIN_NANOS = 2_000_000;

  /** The body of a loop. */
  @FunctionalInterface
  public interface Range {
    /**
     * Handles indices {@code from} up to {@code to}, in the scratch space {@code share}. It may be
     * called several times for one share, but never twice at once.
     */
    void run(int from, int to, int share);
  }

  private final @Nullable Thread[] threads;
  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicIntegerArray taken;
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;
  private Range body = (from, to, share) -> {};
  private int length;
  private int shares;
  private int pieces;

  /** Uses up to {@code count} threads, the caller's included. They start at their first use. */
  public Workers(int count) {
    threads = new Thread[count - 1];
    taken = new AtomicIntegerArray((count + 1) * APART);
  }

  /** The number of threads, and so the bound on {@code share}. */
  public int count() {
    return threads.length + 1;
  }

  /** Runs a loop of {@code length} indices, each of which touches about {@code samples} values. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding lets a descheduled worker finish its share.
  public void split(int length, int samples, Range body) {
    long mostPieces = Math.min(length, (long) length * samples / SMALLEST_SHARE);
    int wanted = (int) Math.min(count(), mostPieces);
    if (wanted <= 1) {
      body.run(0, length, 0);
      return;
    }
    this.body = body;
    this.length = length;
    shares = wanted;
    pieces = (int) Math.min(PIECES, mostPieces / wanted);
    for (int share = 0; share < wanted; share++) {
      taken.set((share + 1) * APART, 0);
    }
    unfinished.set(wanted);
    unclaimed.set(wanted - 1);
    for (int i = 0; i < wanted - 1; i++) {
      wake(i);
    }
    runShare(0);
    claimShares();
    while (unfinished.get() > 0) {
      Thread.yield();
    }
    rethrow();
  }

  /** Runs a loop whose body needs no scratch space. */
  public void forEach(int length, int samples, IntConsumer body) {
    split(
        length,
        samples,
        (from, to, share) -> {
          for (int i = from; i < to; i++) {
            body.accept(i);
          }
        });
  }

  private void wake(int index) {
    Thread thread = threads[index];
    if (thread == null) {
      thread = new Thread(this::serve, "dhmbir-worker-" + index);
      thread.setDaemon(true);
      thread.start();
      threads[index] = thread;
    }
    LockSupport.unpark(thread);
  }

  private void serve() {
    long idleSince = System.nanoTime();
    while (!closed) {
      if (unclaimed.get() > 0) {
        claimShares();
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park(this);
      }
    }
  }

  private void claimShares() {
    for (int share = unclaimed.get(); share > 0; share = unclaimed.get()) {
      if (unclaimed.compareAndSet(share, share - 1)) {
        runShare(share);
      }
    }
  }

  private void runShare(int share) {
    try {
      for (int i = 0; i < shares && failure == null; i++) {
        runPieces((share + i) % shares, share);
      }
    } catch (RuntimeException | Error e) {
      failure = e;
    } finally {
      unfinished.decrementAndGet();
    }
  }

  private void runPieces(int owner, int share) {
    long all = (long) shares * pieces;
    int counter = (owner + 1) * APART;
    for (int i = taken.getAndIncrement(counter); i < pieces; i = taken.getAndIncrement(counter)) {
      long piece = (long) owner * pieces + i;
      body.run((int) (length * piece / all), (int) (length * (piece + 1) / all), share);
    }
  }

  private void rethrow() {
    Throwable thrown = failure;
    failure = null;
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
  }

  @Override
  public void close() {
    closed = true;
    for (Thread thread : threads) {
      LockSupport.unpark(thread);
    }
  }
}
