package dev.hqr.core;

import dev.hqr.math.InputException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * What one piece of work may use (threads, memory), how it is stopped, and how far it has come. No
 * setting here changes a result.
 */
public final class Job {
  private static final ExecutorService HELPERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "hqr-helper");
            thread.setDaemon(true);
            return thread;
          });

  private final Limits limits;
  private final Runnable checkpoint;
  private final DoubleConsumer progress;
  private final Listeners listeners;

  /** Thrown by a checkpoint to stop the work. */
  public static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Stopped(String message) {
      super(message);
    }
  }

  private record Listeners(
      Consumer<String> warnings, Optional<Consumer<Object>> interim, BooleanSupplier enough) {}

  /** What a job may use. */
  private record Limits(int threads, long memory, long cells, Duration time) {}

  private Job(Limits limits, Runnable checkpoint, DoubleConsumer progress, Listeners listeners) {
    this.limits = limits;
    this.checkpoint = checkpoint;
    this.progress = progress;
    this.listeners = listeners;
  }

  /** Every core, most of the heap, no time limit. */
  public static Job standard() {
    Runtime runtime = Runtime.getRuntime();
    return new Job(
        new Limits(
            runtime.availableProcessors(),
            runtime.maxMemory() / 10 * 7,
            Long.MAX_VALUE,
            Duration.ofSeconds(Long.MAX_VALUE)),
        () -> {},
        share -> {},
        new Listeners(warning -> {}, Optional.empty(), () -> false));
  }

  public Job withThreads(int count) {
    Checks.between("threads", count, 1, 1024);
    return new Job(
        new Limits(count, limits.memory, limits.cells, limits.time),
        checkpoint,
        progress,
        listeners);
  }

  public Job withMemory(long bytes) {
    return new Job(
        new Limits(limits.threads, bytes, limits.cells, limits.time),
        checkpoint,
        progress,
        listeners);
  }

  /** For a caller that can take only so many cells in one result. */
  public Job withMostCells(long cells) {
    return new Job(
        new Limits(limits.threads, limits.memory, cells, limits.time),
        checkpoint,
        progress,
        listeners);
  }

  /** Refuses a result that the caller could not take. */
  public void checkCells(double cells) {
    if (cells > limits.cells) {
      throw new InputException(
          "The result has "
              + Checks.show(cells)
              + " cells, and this spreadsheet spills at most "
              + Checks.show(limits.cells)
              + " cells. Ask for fewer, or export a workbook from the HQR pane.");
    }
  }

  /** Adds a check that runs often, on any thread, and throws {@link Stopped} to end the work. */
  public Job withCheckpoint(Runnable check) {
    return new Job(
        limits,
        () -> {
          checkpoint.run();
          check.run();
        },
        progress,
        listeners);
  }

  /** Stops the work when a worksheet call's time is up. */
  public Job withTimeLimit(Duration time) {
    long end = System.nanoTime() + time.toNanos();
    Job limited =
        new Job(
            new Limits(limits.threads, limits.memory, limits.cells, time),
            checkpoint,
            progress,
            listeners);
    return limited.withCheckpoint(
        () -> {
          if (System.nanoTime() - end > 0) {
            throw new Stopped(limited.tooLong());
          }
        });
  }

  /** Refuses work that cannot end in time, given the least that one thread could take over it. */
  public void expect(double seconds) {
    if (seconds / limits.threads > limits.time.toSeconds() + limits.time.toMillisPart() / 1e3) {
      throw new InputException(tooLong());
    }
  }

  private String tooLong() {
    return "A worksheet call may take "
        + limits.time.toSeconds()
        + " seconds. Ask for less, or use the task pane or the hqr command, which run longer.";
  }

  /** The listener hears the share done, from 0 to 1, on any thread. */
  public Job withProgress(DoubleConsumer listener) {
    return new Job(limits, checkpoint, listener, listeners);
  }

  /**
   * The listener hears what the user should know about a result, where there is somewhere to show
   * it.
   */
  public Job withWarnings(Consumer<String> listener) {
    return new Job(
        limits, checkpoint, progress, new Listeners(listener, listeners.interim, listeners.enough));
  }

  public void warn(String warning) {
    listeners.warnings.accept(warning);
  }

  /** The listener hears of the answer so far, from work that improves its answer as it goes. */
  public Job withInterim(Consumer<Object> listener) {
    return new Job(
        limits,
        checkpoint,
        progress,
        new Listeners(listeners.warnings, Optional.of(listener), listeners.enough));
  }

  public Job withoutInterim() {
    return new Job(
        limits,
        checkpoint,
        progress,
        new Listeners(listeners.warnings, Optional.empty(), listeners.enough));
  }

  public boolean wantsInterim() {
    return listeners.interim.isPresent();
  }

  public void interim(Object sofar) {
    listeners.interim.ifPresent(listener -> listener.accept(sofar));
  }

  /** Once the test is true, such work ends early, and gives the best that it has. */
  public Job withEarlyFinish(BooleanSupplier enough) {
    return new Job(
        limits, checkpoint, progress, new Listeners(listeners.warnings, listeners.interim, enough));
  }

  public boolean isFinishing() {
    return listeners.enough.getAsBoolean();
  }

  /** The part of this job that runs from one share of its progress to another. */
  public Job part(double from, double to) {
    return withProgress(share -> progress.accept(from + share * (to - from)));
  }

  /** One of several equal parts of this job, counted from 0. */
  public Job step(int index, int count) {
    return part((double) index / count, (index + 1.0) / count);
  }

  /** A job for one task of {@link #forEach}: one thread, its share of memory, no progress. */
  public Job perThread() {
    return new Job(
        new Limits(1, limits.memory / limits.threads, limits.cells, limits.time),
        checkpoint,
        share -> {},
        listeners);
  }

  /** This job on no more threads than its memory has room for. */
  public Job fitting(double bytesPerThread, String what) {
    reserve(bytesPerThread, what);
    return withThreads((int) Math.min(limits.threads, limits.memory / Math.max(1, bytesPerThread)));
  }

  public int threads() {
    return limits.threads;
  }

  public boolean hasRoomFor(double bytes) {
    return bytes <= limits.memory;
  }

  /** Refuses work that would not fit, before it starts. */
  public void reserve(double bytes, String what) {
    if (bytes > limits.memory) {
      throw new InputException(
          what
              + " needs "
              + Checks.show(Math.ceil(bytes / 1e6))
              + " MB of memory, and "
              + Checks.show(Math.floor(limits.memory / 1e6))
              + " MB is allowed. Ask for less, or start HQR with more: HQR_JAVA_OPTIONS=-Xmx8g.");
    }
  }

  /** Stops here if the job was cancelled. */
  public void check() {
    checkpoint.run();
  }

  public void report(double share) {
    check();
    progress.accept(share);
  }

  /** Runs tasks 0 to count - 1 across threads. Each thread gets its own worker from the factory. */
  public void forEach(int count, Supplier<IntConsumer> workers) {
    AtomicInteger next = new AtomicInteger();
    Runnable loop =
        () -> {
          try {
            IntConsumer worker = workers.get();
            for (int task = next.getAndIncrement(); task < count; task = next.getAndIncrement()) {
              report((double) task / count);
              worker.accept(task);
            }
          } finally {
            next.set(count);
          }
        };
    CompletableFuture<?>[] helpers =
        new CompletableFuture<?>[Math.max(0, Math.min(limits.threads, count) - 1)];
    for (int i = 0; i < helpers.length; i++) {
      helpers[i] = CompletableFuture.runAsync(loop, HELPERS);
    }
    try {
      loop.run();
    } finally {
      await(CompletableFuture.allOf(helpers));
    }
    progress.accept(1);
  }

  /** Waits for another thread's work, and throws what it threw. */
  static <T> T await(CompletableFuture<T> work) {
    try {
      return work.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
