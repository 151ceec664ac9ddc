package org.dhmbir.batch;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.dhmbir.batch.Outcome.Status;
import org.dhmbir.control.Monitor;

/**
 * Runs inputs side by side, while the calling thread alone talks to the listener. Progress is
 * weighted by the files' sizes and leaves out skipped ones, so that it is a measure of time.
 */
final class Lanes {
  private static final long POLL_MILLIS = 100;

  private record Finished(int index, Outcome outcome) {}

  private final List<Item> items;
  private final FileRunner runner;
  private final long[] weights;
  private final AtomicInteger next = new AtomicInteger();
  private final BlockingQueue<Finished> finished = new LinkedBlockingQueue<>();
  private final List<Lane> lanes = new ArrayList<>();
  private volatile boolean cancelled;
  private volatile boolean stopped;
  private volatile String lastStage = "";

  Lanes(List<Item> items, FileRunner runner) {
    this.items = items;
    this.runner = runner;
    weights = items.stream().mapToLong(Lanes::weight).toArray();
  }

  private static long weight(Item item) {
    return item.files().stream().mapToLong(file -> file.toFile().length() + 1).sum();
  }

  private final class Lane implements Monitor, Runnable {
    private volatile int index;
    private volatile double fraction;

    @Override
    public void run() {
      for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
        index = i;
        Outcome outcome = attempt(items.get(i));
        fraction = 0;
        finished.add(new Finished(i, outcome));
      }
    }

    private Outcome attempt(Item item) {
      try {
        return stopped ? Outcome.without(item, Status.MISSING, "") : runner.run(item, this);
      } catch (CancellationException e) {
        return Outcome.without(item, Status.MISSING, "");
      } catch (UncheckedIOException e) {
        stopped = true;
        return Outcome.without(item, Status.FAILED, item.input() + ": " + e.getMessage());
      } catch (RuntimeException | Error e) {
        // The caller waits for an outcome of every input, whatever happens.
        return Outcome.without(item, Status.FAILED, item.input() + ": internal error: " + e);
      }
    }

    @Override
    public void progress(double done, String stage) {
      fraction = done;
      lastStage = stage;
    }

    @Override
    public boolean cancelled() {
      return cancelled;
    }
  }

  /** The outcomes in the order of the inputs. No lane is at work when it returns or throws. */
  List<Outcome> run(int threads, Batch.Listener listener) {
    List<Thread> started = new ArrayList<>();
    try {
      for (int i = 0; i < Math.min(threads, items.size()); i++) {
        lanes.add(new Lane());
        started.add(new Thread(lanes.get(i), "dhmbir-file-" + i));
        started.get(i).start();
      }
      return follow(listener);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("cancelled");
    } finally {
      stopped = true;
      cancelled = true;
      join(started);
    }
  }

  private List<Outcome> follow(Batch.Listener listener) throws InterruptedException {
    Outcome[] outcomes = new Outcome[items.size()];
    double total = (double) Arrays.stream(weights).sum();
    double done = 0;
    for (int count = 0; count < outcomes.length; ) {
      if (listener.cancelled()) {
        throw new CancellationException("cancelled");
      }
      Finished last = finished.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (last != null) {
        outcomes[last.index()] = last.outcome();
        count++;
        if (last.outcome().status() == Status.DONE) {
          done += (double) weights[last.index()];
        } else {
          total -= (double) weights[last.index()];
        }
        listener.finished(last.outcome());
      }
      double running = lanes.stream().mapToDouble(l -> l.fraction * weights[l.index]).sum();
      listener.progress(
          total > 0 ? Math.min(1, (done + running) / total) : 1,
          outcomes.length == 1 ? lastStage : count + " of " + outcomes.length + " files");
    }
    return List.of(outcomes);
  }

  private static void join(List<Thread> threads) {
    boolean interrupted = Thread.interrupted();
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
