package org.dhmbir.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ResourcesTest {
  private static final long MEGABYTE = 1 << 20;

  private final Resources resources = new Resources(4, 1000 * MEGABYTE);

  @Test
  void filesGetOneThreadEachUnlessTheyAreFew() {
    try (var first = resources.acquire(MEGABYTE, 1, 10);
        var last = resources.acquire(MEGABYTE, 1, 1)) {
      assertEquals(1, first.threads());
      assertEquals(3, last.threads());
    }
  }

  @Test
  void aLongStackGetsAllThreads() {
    assertEquals(4, resources.acquire(MEGABYTE, 100, 10).threads());
  }

  @Test
  void aFileThatFillsTheHeapRunsAloneOnAllThreads() throws InterruptedException {
    int[] threads = {0};
    Thread large = new Thread(() -> threads[0] = resources.acquire(900 * MEGABYTE, 1, 9).threads());
    try (var small = resources.acquire(MEGABYTE, 1, 10)) {
      large.start();
      while (large.getState() != Thread.State.WAITING && large.isAlive()) {
        Thread.sleep(1);
      }
      assertEquals(1, small.threads());
      assertEquals(Thread.State.WAITING, large.getState());
    }
    large.join();
    assertEquals(4, threads[0]);
  }
}
