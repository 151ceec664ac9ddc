package org.dhmbir.control;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkersTest {
  /** Enough work an index for any loop to be split. */
  private static final int HEAVY = 1 << 20;

  @ParameterizedTest
  @CsvSource({"1,10", "3,0", "3,2", "3,100", "4,7"})
  void everyIndexRunsOnceInEachLoopAndNoShareTwiceAtOnce(int threads, int length) {
    int loops = 50;
    int[] visits = new int[length];
    try (Workers workers = new Workers(threads)) {
      for (int loop = 0; loop < loops; loop++) {
        AtomicIntegerArray shares = new AtomicIntegerArray(workers.count());
        workers.split(
            length,
            HEAVY,
            (from, to, share) -> {
              assertEquals(1, shares.incrementAndGet(share));
              for (int i = from; i < to; i++) {
                visits[i]++;
              }
              Thread.yield();
              shares.decrementAndGet(share);
            });
      }
    }
    int[] expected = new int[length];
    Arrays.fill(expected, loops);
    assertArrayEquals(expected, visits);
  }

  @Test
  void aSmallLoopStaysOnTheCallersThread() {
    List<Thread> used = new ArrayList<>();
    try (Workers workers = new Workers(4)) {
      workers.split(100, 1, (from, to, share) -> used.add(Thread.currentThread()));
    }
    assertEquals(List.of(Thread.currentThread()), used);
  }

  @Test
  void aFailureReachesTheCallerAndIsThenForgotten() {
    IllegalStateException failure = new IllegalStateException("index 1");
    try (Workers workers = new Workers(2)) {
      Workers.Range failing =
          (from, to, share) -> {
            if (from == 1) {
              throw failure;
            }
          };
      assertSame(
          failure,
          assertThrows(IllegalStateException.class, () -> workers.split(2, HEAVY, failing)));
      int[] done = new int[2];
      workers.split(2, HEAVY, (from, to, share) -> done[from] = 1);
      assertArrayEquals(new int[] {1, 1}, done);
    }
  }

  @Test
  void sharesRunSideBySideOnAThreadThatEndsWithTheWorkers() throws InterruptedException {
    CompletableFuture<Thread> other = new CompletableFuture<>();
    try (Workers workers = new Workers(2)) {
      workers.split(
          2,
          HEAVY,
          (from, to, share) -> {
            if (share == 0) {
              assertNotNull(other.orTimeout(1, TimeUnit.MINUTES).join());
            } else {
              other.complete(Thread.currentThread());
            }
          });
    }
    other.join().join(TimeUnit.MINUTES.toMillis(1));
    assertFalse(other.join().isAlive());
  }

  @Test
  void aThreadThatIsHeldUpIsHelpedWithItsShare() {
    int length = 16;
    CountDownLatch others = new CountDownLatch(length - 1);
    try (Workers workers = new Workers(2)) {
      workers.forEach(
          length,
          HEAVY,
          index -> {
            if (index == 0) {
              assertTrue(assertDoesNotThrow(() -> others.await(1, TimeUnit.MINUTES)));
            }
            others.countDown();
          });
    }
  }
}
