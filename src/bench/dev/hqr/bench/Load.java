package dev.hqr.bench;

import java.io.IOException;
import java.net.http.HttpTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Eight clients at once for a minute, with large, bad and cancelled calls among their work. */
final class Load {
  private static final int CLIENTS = 8;

  /** One thing that a client does. It says how that ended. */
  private interface Turn {
    String take(Serving serving) throws IOException, InterruptedException;
  }

  private Load() {}

  static void report() throws IOException, InterruptedException, ExecutionException {
    Bench.row("8 clients for a minute, 512 MB heap", run(mix(WorkbookBench.TRIALS)));
    Bench.row(
        "The same with ten times the trials in each run", run(mix(10 * WorkbookBench.TRIALS)));
  }

  private static List<Turn> mix(int trials) throws IOException {
    String range =
        "["
            + String.join(
                ",", Collections.nCopies(100_000, "[0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9,0.25]"))
            + "]";
    byte[] model = Ventures.workbook(Ventures.PERIODS);
    byte[] order = Files.readAllBytes(Path.of("templates/order.xlsx"));
    return List.of(
        call(Serving.MATRIX),
        call("{\"function\":\"HQR\",\"args\":[20000,50]}"),
        call("{\"function\":\"QMC.NORMAL\",\"args\":[" + range + "]}"),
        serving -> serving.optimize(order, trials),
        call("{\"function\":\"HQR\",\"args\":[1e9,1e4]}"),
        call("not json"),
        Load::abandon,
        serving -> serving.simulate(model, trials),
        call(Serving.BOND.formatted(trials)),
        call(
            "{\"function\":\"QMC.VALUE\",\"args\":[\"product=bond;"
                + " preset=morokoff\",\"sequence=hqr; replicates=1; paths=40000\"]}"));
  }

  private static Turn call(String calls) {
    return serving -> named(serving.call(calls, Duration.ofMinutes(1)));
  }

  private static String abandon(Serving serving) throws IOException, InterruptedException {
    try {
      return named(serving.call(Serving.BOND.formatted(100_000_000), Duration.ofMillis(500)));
    } catch (HttpTimeoutException meant) {
      return "cancelled";
    }
  }

  private static String named(int status) {
    return switch (status) {
      case 200 -> "answered";
      case 400 -> "malformed";
      case 503 -> "busy";
      default -> "status " + status;
    };
  }

  private static String outcome(Turn turn, Serving serving) throws InterruptedException {
    try {
      return turn.take(serving);
    } catch (IOException e) {
      return "LOST";
    }
  }

  private static String run(List<Turn> mix)
      throws IOException, InterruptedException, ExecutionException {
    Map<String, Integer> outcomes = new ConcurrentHashMap<>();
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try (Serving serving = new Serving()) {
      long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
      List<Callable<Object>> work =
          IntStream.range(0, CLIENTS)
              .<Callable<Object>>mapToObj(
                  client ->
                      () -> {
                        for (int turn = client; System.nanoTime() < end; turn++) {
                          outcomes.merge(
                              outcome(mix.get(turn % mix.size()), serving), 1, Integer::sum);
                        }
                        return client;
                      })
              .toList();
      for (Future<Object> done : clients.invokeAll(work)) {
        done.get();
      }
      return new TreeMap<>(outcomes)
          + (serving.isSound() ? ", no fault logged" : ", THE SERVER FAILED");
    } finally {
      clients.shutdown();
    }
  }
}
