package dev.hqr.bench;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** A server of our own on loopback, with a 512 MB heap, and its latency. */
final class Serving implements AutoCloseable {
  private static final Path LOG = Path.of("target/bench/server.log");
  static final String MATRIX = "{\"function\":\"HQR\",\"args\":[1000,50]}";

  static final String BOND =
      "{\"function\":\"QMC.VALUE\",\"args\":[\"product=bond; preset=morokoff\",\"paths=%d\"]}";

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process server;
  private final String address;

  Serving() throws IOException {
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

  int call(String calls, Duration patience) throws IOException, InterruptedException {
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

  /**
   * Sends a workbook to a route, and polls its job until an answer passes a test or the job ends.
   */
  private HttpResponse<String> job(String route, byte[] model, Predicate<String> finishes)
      throws IOException, InterruptedException {
    HttpResponse<String> reply =
        send(
            HttpRequest.newBuilder(URI.create(address + route))
                .header("Content-Type", "application/octet-stream")
                .PUT(HttpRequest.BodyPublishers.ofByteArray(model)));
    String job = address + "jobs/" + reply.body().replaceAll(".*\"id\":\"?([\\w-]+).*|.+", "$1");
    while (reply.statusCode() < 300 && reply.body().matches("\\{\"(id|progress|interim)\".*")) {
      if (finishes.test(reply.body())) {
        send(
            HttpRequest.newBuilder(URI.create(job + "/finish"))
                .header("Content-Type", "application/json")
                .PUT(HttpRequest.BodyPublishers.noBody()));
      }
      reply = send(HttpRequest.newBuilder(URI.create(job)));
    }
    return reply;
  }

  /** How a job ended. */
  private String ending(String route, byte[] model, String done)
      throws IOException, InterruptedException {
    HttpResponse<String> reply = job(route, model, state -> false);
    return reply.statusCode() == 503
        ? "busy"
        : reply.body().startsWith("{\"result\"") ? done : "FAILED " + reply.body();
  }

  String simulate(byte[] model, int trials) throws IOException, InterruptedException {
    return ending("simulate?cell=" + Ventures.OUTPUT + "&trials=" + trials, model, "simulated");
  }

  /** The set-up is the workbook's own. */
  String optimize(byte[] model, int trials) throws IOException, InterruptedException {
    return ending("optimize?trials=" + trials, model, "optimised");
  }

  /** Until the page's first figures; and from a stop, three seconds in, to the result. */
  private String firstFigures(byte[] model) throws IOException, InterruptedException {
    long start = System.nanoTime();
    long[] times = new long[2];
    HttpResponse<String> end =
        job(
            "simulate?deliver=page&cell=" + Ventures.OUTPUT + "&trials=1000000",
            model,
            state -> {
              long now = System.nanoTime();
              times[0] = times[0] == 0 && state.contains("\"interim\"") ? now : times[0];
              boolean stops = times[0] != 0 && times[1] == 0 && now - start > 3e9;
              times[1] = stops ? now : times[1];
              return stops;
            });
    if (times[1] == 0 || !end.body().startsWith("{\"result\"")) {
      throw new IOException("The run was not stopped: " + end.body());
    }
    return Bench.digits((times[0] - start) / 1e9)
        + " s; "
        + Bench.digits((System.nanoTime() - times[1]) / 1e9)
        + " s";
  }

  boolean isSound() throws IOException {
    return server.isAlive() && Files.size(LOG) == 0;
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
      Bench.row(
          "A million trials of 2,401 formulas: to the first figures; from Stop to the result",
          serving.firstFigures(large));
      FutureTask<String> lengthy = new FutureTask<>(() -> serving.simulate(large, 1_000_000));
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

  @Override
  public void close() {
    server.destroy();
  }
}
