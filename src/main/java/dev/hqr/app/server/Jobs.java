package dev.hqr.app.server;

import dev.hqr.core.Job;
import dev.hqr.xlsx.TemporaryFiles;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.io.IOUtils;

/** Work that may outlast a request: the client starts it, polls it, and may cancel it. */
final class Jobs implements AutoCloseable {
  private static final long POLL_MILLIS = 250;

  /** A job that nobody asks after for this long is stopped and forgotten. */
  private static final Duration ABANDONED = Duration.ofSeconds(90);

  private static final int MOST_KEPT = 16;

  private final Map<String, Running> jobs = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Slots slots;

  /** What a job does. It may write one file, and returns what to tell the client. */
  interface Work {
    Map<String, Object> run(Job job, FileChannel file) throws IOException;
  }

  /** Reads the request, within the job's memory. */
  interface Preparation {
    Work prepare(Job job) throws IOException;
  }

  private static final class Running {
    final FileChannel file = TemporaryFiles.open();
    final CompletableFuture<Map<String, Object>> answer = new CompletableFuture<>();
    volatile double progress;
    volatile boolean cancelled;
    volatile boolean finishing;
    final AtomicReference<Map<String, Object>> interim = new AtomicReference<>(Map.of());
    volatile Instant asked = Instant.now();

    Running() throws IOException {}
  }

  Jobs(Slots slots) {
    this.slots = slots;
  }

  void start(Context context, Preparation preparation) throws IOException, InterruptedException {
    Job job = slots.acquire();
    boolean started = false;
    try {
      Work work = preparation.prepare(job);
      forgetStale();
      Running running = new Running();
      String id = UUID.randomUUID().toString();
      jobs.put(id, running);
      threads.execute(() -> run(work, running, job));
      started = true;
      Json.send(context.status(202), Map.of("id", id));
    } finally {
      if (!started) {
        slots.release();
      }
    }
  }

  private void run(Work work, Running running, Job job) {
    try {
      Job watched =
          job.withProgress(share -> running.progress = share)
              .withInterim(sofar -> running.interim.set(Map.of("interim", sofar)))
              .withEarlyFinish(() -> running.finishing)
              .withCheckpoint(
                  () -> {
                    if (running.cancelled) {
                      throw new Job.Stopped("The work was cancelled.");
                    }
                  });
      running.answer.complete(Map.of("result", work.run(watched, running.file)));
    } catch (IOException | RuntimeException | Error e) {
      IOUtils.closeQuietly(running.file);
      running.answer.complete(Map.of("error", Json.error(e)));
    } finally {
      slots.release();
    }
  }

  /**
   * Answers as soon as the job ends, or after a moment with its progress and any new answer so far.
   */
  void poll(Context context) throws InterruptedException, ExecutionException {
    Running running = find(context);
    try {
      Json.send(context, running.answer.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
    } catch (TimeoutException stillWorking) {
      Map<String, Object> state = new HashMap<>(running.interim.getAndSet(Map.of()));
      state.put("progress", running.progress);
      Json.send(context, state);
    }
  }

  void download(Context context) throws IOException {
    Running running = find(context);
    if (!(running.answer.getNow(Map.of()).get("result") instanceof Map<?, ?> result
        && result.get("name") instanceof String name)) {
      throw new Refusal(404, "This job has no file.");
    }
    context
        .contentType(
            name.endsWith(".csv")
                ? "text/csv; charset=utf-8"
                : name.endsWith(".html")
                    ? "text/html; charset=utf-8"
                    : name.endsWith(".xlsm")
                        ? "application/vnd.ms-excel.sheet.macroEnabled.12"
                        : "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")
        .header("Content-Disposition", "attachment; filename=\"" + name + "\"");
    context.res().setContentLengthLong(running.file.size());
    copy(running.file, context.res().getOutputStream());
  }

  static void copy(FileChannel file, OutputStream out) throws IOException {
    for (long at = 0; at < file.size(); ) {
      at += file.transferTo(at, file.size() - at, Channels.newChannel(out));
    }
  }

  /** Asks a job to end early with what it has. */
  void finish(Context context) {
    find(context).finishing = true;
    context.status(204);
  }

  void cancel(Context context) {
    forget(context.pathParam("id"));
    context.status(204);
  }

  private Running find(Context context) {
    Running running = jobs.get(context.pathParam("id"));
    if (running == null) {
      throw new Refusal(404, "There is no such job: it was cancelled, or left too long.");
    }
    running.asked = Instant.now();
    return running;
  }

  /** Drops abandoned jobs, and the oldest finished ones when there are many. */
  void forgetStale() {
    Instant cutoff = Instant.now().minus(ABANDONED);
    List<Map.Entry<String, Instant>> oldestFirst =
        jobs.entrySet().stream()
            .filter(e -> e.getValue().answer.isDone() || e.getValue().asked.isBefore(cutoff))
            .map(e -> Map.entry(e.getKey(), e.getValue().asked))
            .sorted(Map.Entry.comparingByValue())
            .toList();
    oldestFirst.stream()
        .filter(e -> e.getValue().isBefore(cutoff) || jobs.size() > MOST_KEPT)
        .forEach(e -> forget(e.getKey()));
  }

  private void forget(String id) {
    Running running = jobs.remove(id);
    if (running != null) {
      running.cancelled = true;
      running.answer.thenRun(() -> IOUtils.closeQuietly(running.file));
    }
  }

  @Override
  public void close() {
    jobs.keySet().forEach(this::forget);
    threads.shutdown();
  }
}
