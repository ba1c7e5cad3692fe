package dev.hqr.bench;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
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
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** A server of our own on loopback, with a 512 MB heap: its latency, and a minute under load. */
final class Serving implements AutoCloseable {
  private static final Path LOG = Path.of("target/bench/server.log");
  private static final String MATRIX = "{\"function\":\"HQR\",\"args\":[1000,50]}";
  private static final String SIMULATION = "a workbook";
  private static final String BOND =
      "{\"function\":\"QMC.VALUE\",\"args\":[\"product=bond; preset=morokoff\",\"paths=%d\"]}";

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process server;
  private final String address;

  private Serving() throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("./hqr", "serve", "--port", "0", "--https-port", "0")
            .redirectError(LOG.toFile());
    builder.environment().put("HQR_HOME", "target/bench/home");
    builder
        .environment()
        .merge(
            "HQR_JAVA_OPTIONS",
            "-Xmx512m -XX:+ExitOnOutOfMemoryError",
            (given, more) -> given + " " + more);
    server = builder.start();
    address =
        server
            .inputReader()
            .readLine()
            .replaceAll(".*http://localhost:(\\d+).*", "http://127.0.0.1:$1/api/v1/");
  }

  private int call(String calls, Duration patience) throws IOException, InterruptedException {
    return client
        .send(
            HttpRequest.newBuilder(URI.create(address + "call"))
                .timeout(patience)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("{\"calls\":[" + calls + "]}"))
                .build(),
            HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }

  private HttpResponse<String> send(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return client.send(
        request.timeout(Duration.ofMinutes(1)).build(), HttpResponse.BodyHandlers.ofString());
  }

  /** Sends a workbook, and waits for its result. Returns how that ended. */
  private String simulate(byte[] model, int trials) throws IOException, InterruptedException {
    HttpResponse<String> reply =
        send(
            HttpRequest.newBuilder(
                    URI.create(address + "simulate?cell=" + Ventures.OUTPUT + "&trials=" + trials))
                .header("Content-Type", "application/octet-stream")
                .PUT(HttpRequest.BodyPublishers.ofByteArray(model)));
    URI job =
        URI.create(address + "jobs/" + reply.body().replaceAll(".*\"id\":\"?([\\w-]+).*|.+", "$1"));
    while (reply.statusCode() < 300 && reply.body().matches("\\{\"(id|progress)\".*")) {
      reply = send(HttpRequest.newBuilder(job));
    }
    return reply.statusCode() == 503
        ? "too busy to simulate"
        : reply.body().startsWith("{\"result\"") ? "simulated" : "FAILED " + reply.body();
  }

  private String simulations(byte[] model) throws IOException, InterruptedException {
    double[] times = new double[31];
    for (int run = 0; run < times.length; run++) {
      long start = System.nanoTime();
      if (!simulate(model, WorkbookBench.TRIALS).equals("simulated")) {
        throw new IOException(simulate(model, WorkbookBench.TRIALS));
      }
      times[run] = (System.nanoTime() - start) / 1e6;
    }
    return Bench.digits(StatUtils.percentile(times, 50)) + " ms";
  }

  private String milliseconds(String calls, int runs) throws IOException, InterruptedException {
    double[] times = new double[runs];
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      call(calls, Duration.ofMinutes(1));
      times[run] = (System.nanoTime() - start) / 1e6;
    }
    return Bench.digits(StatUtils.percentile(times, 50)) + " ms";
  }

  static void latency() throws IOException, InterruptedException, ExecutionException {
    try (Serving serving = new Serving()) {
      Thread.sleep(10_000);
      serving.call("", Duration.ofMinutes(1));
      Bench.row(
          "The bond over HTTP: the first call, ten seconds after the start; then warm",
          serving.milliseconds(BOND.formatted(65_536), 1)
              + "; "
              + serving.milliseconds(BOND.formatted(65_536), 21));
      byte[] model = Ventures.workbook(Ventures.PERIODS);
      Bench.row("A workbook model over HTTP, 65,536 trials, warm", serving.simulations(model));
      byte[] large = Ventures.workbook(10 * Ventures.PERIODS);
      FutureTask<String> lengthy = new FutureTask<>(() -> serving.simulate(large, 400_000));
      new Thread(lengthy).start();
      Thread.sleep(1000);
      String meanwhile = serving.milliseconds(MATRIX, 51);
      Bench.row(
          "`=HQR(1000,50)` while a long simulation runs",
          meanwhile + (lengthy.isDone() ? ", BUT IT HAD ENDED" : "") + "; " + lengthy.get());
      Bench.row("`=HQR(1000,50)` over HTTP, warm", serving.milliseconds(MATRIX, 201));
      Bench.row(
          "1,000 calls of `HQR(8,3,seed)` in one request",
          serving.milliseconds(
              IntStream.range(0, 1000)
                  .mapToObj(seed -> "{\"function\":\"HQR\",\"args\":[8,3," + seed + "]}")
                  .collect(Collectors.joining(",")),
              101));
    }
  }

  static void load() throws IOException, InterruptedException, ExecutionException {
    String range =
        "["
            + String.join(
                ",", Collections.nCopies(100_000, "[0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9,0.25]"))
            + "]";
    String abandoned = BOND.formatted(100_000_000);
    List<String> mix =
        List.of(
            MATRIX,
            "{\"function\":\"HQR\",\"args\":[20000,50]}",
            "{\"function\":\"QMC.NORMAL\",\"args\":[" + range + "]}",
            "{\"function\":\"HQR\",\"args\":[1e9,1e4]}",
            "not json",
            abandoned,
            SIMULATION,
            BOND.formatted(65_536),
            "{\"function\":\"QMC.VALUE\",\"args\":[\"product=bond;"
                + " preset=morokoff\",\"sequence=hqr; replicates=1; paths=40000\"]}");
    byte[] model = Ventures.workbook(Ventures.PERIODS);
    Map<String, Integer> outcomes = new ConcurrentHashMap<>();
    try (Serving serving = new Serving()) {
      long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
      ExecutorService clients = Executors.newFixedThreadPool(8);
      for (Future<Object> done :
          clients.invokeAll(
              IntStream.range(0, 8)
                  .<Callable<Object>>mapToObj(
                      client ->
                          () -> {
                            for (int turn = client; System.nanoTime() < end; turn++) {
                              String calls = mix.get(turn % mix.size());
                              outcomes.merge(
                                  serving.outcome(calls, model, calls.equals(abandoned)),
                                  1,
                                  Integer::sum);
                            }
                            return client;
                          })
                  .toList())) {
        done.get();
      }
      clients.shutdown();
      Bench.row(
          "8 clients for a minute, 512 MB heap",
          new TreeMap<>(outcomes)
              + (serving.server.isAlive() && Files.size(LOG) == 0
                  ? ", no fault logged"
                  : ", THE SERVER FAILED"));
    }
  }

  private String outcome(String calls, byte[] model, boolean cancel) throws InterruptedException {
    try {
      if (calls.equals(SIMULATION)) {
        return simulate(model, WorkbookBench.TRIALS);
      }
      int status = call(calls, cancel ? Duration.ofMillis(500) : Duration.ofMinutes(1));
      return status == 200
          ? "answered"
          : status == 503 ? "busy" : status == 400 ? "malformed" : "status " + status;
    } catch (IOException e) {
      return cancel && e instanceof HttpTimeoutException ? "cancelled" : "LOST";
    }
  }

  @Override
  public void close() {
    server.destroy();
  }
}
