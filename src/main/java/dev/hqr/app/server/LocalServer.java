package dev.hqr.app.server;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.functions.Call;
import dev.hqr.functions.Hqr;
import dev.hqr.math.InputException;
import dev.hqr.math.Kernels;
import dev.hqr.pricing.terms.Schemas;
import dev.hqr.simulation.Simulation;
import dev.hqr.templates.Template;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** The server, on loopback only: HTTP for a browser or a script, and HTTPS for Excel. */
public final class LocalServer implements AutoCloseable {
  private static final int CALLS_AT_ONCE = 3;
  private static final int JOBS_AT_ONCE = 2;

  /** The add-in sends a refused call again, but a person would have to start a job again. */
  private static final int CALL_PATIENCE_SECONDS = 5;

  private static final int JOB_PATIENCE_SECONDS = 20;
  private static final String API = "/api/v1";

  private final ScheduledExecutorService upkeep = Executors.newSingleThreadScheduledExecutor();
  private final Settings settings;
  private final int port;
  private final int httpsPort;
  private final Jobs jobs;
  private final Javalin javalin;

  /**
   * How to run. A port of 0 takes any free one.
   *
   * @param exports where workbooks asked for from Excel are saved
   * @param namespace the prefix that setup has given the functions in Excel, or empty text
   */
  public record Settings(
      int port,
      int httpsPort,
      Certificates certificates,
      Path exports,
      Optional<Desktop> desktop,
      Supplier<String> namespace,
      Duration callLimit,
      Job job) {}

  /** Starts listening. */
  public LocalServer(Settings settings) throws IOException {
    this.settings = settings;
    SslContextFactory.Server tls = new SslContextFactory.Server();
    tls.setKeyStore(settings.certificates.current(Instant.now()));
    tls.setKeyStorePassword(Certificates.PASSWORD);
    ServerSocketChannel plain = listen(settings.port, "--port");
    ServerSocketChannel secure;
    try {
      secure = listen(settings.httpsPort, "--https-port");
    } catch (IOException e) {
      plain.close();
      throw e;
    }
    port = plain.socket().getLocalPort();
    httpsPort = secure.socket().getLocalPort();
    Job share =
        settings.job.withMemory(
            Runtime.getRuntime().maxMemory() / (CALLS_AT_ONCE + JOBS_AT_ONCE + 2));
    jobs = new Jobs(new Slots(JOBS_AT_ONCE, JOB_PATIENCE_SECONDS, share));
    CallRoute calls =
        new CallRoute(new Slots(CALLS_AT_ONCE, CALL_PATIENCE_SECONDS, share), settings.callLimit);
    javalin =
        Javalin.create(
                config -> {
                  config.startup.showJavalinBanner = false;
                  config.startup.showOldJavalinVersionWarning = false;
                  config.startup.startupWatcherEnabled = false;
                  config.http.compressionStrategy = CompressionStrategy.NONE;
                  // A simulation's query lists every cell that was given a range.
                  config.jetty.modifyHttpConfiguration(http -> http.setRequestHeaderSize(1 << 17));
                  config.jetty.addConnector(
                      (server, http) -> connector(server, plain, new HttpConnectionFactory(http)));
                  config.jetty.addConnector(
                      (server, http) -> {
                        HttpConfiguration https = new HttpConfiguration(http);
                        // The guard judges the host, and says why it refuses one.
                        https.addCustomizer(new SecureRequestCustomizer(false));
                        return connector(
                            server,
                            secure,
                            new SslConnectionFactory(tls, "http/1.1"),
                            new HttpConnectionFactory(https));
                      });
                  routes(config, calls);
                })
            .start();
    upkeep.scheduleWithFixedDelay(jobs::forgetStale, 10, 10, TimeUnit.SECONDS);
    upkeep.scheduleWithFixedDelay(() -> renew(tls), 1, 1, TimeUnit.HOURS);
  }

  private static ServerSocketChannel listen(int port, String flag) throws IOException {
    Checks.between(flag, port, 0, 65_535);
    ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.INET);
    try {
      return channel.bind(new InetSocketAddress("127.0.0.1", port), 128);
    } catch (BindException e) {
      channel.close();
      throw new IOException(
          "Port "
              + port
              + " is in use or not allowed ("
              + e.getMessage()
              + "). HQR may be running already: run hqr doctor to see, or choose another port with "
              + flag
              + ".",
          e);
    }
  }

  private static ServerConnector connector(
      Server server, ServerSocketChannel channel, ConnectionFactory... factories) {
    ServerConnector connector = new ServerConnector(server, 1, 1, factories);
    connector.setIdleTimeout(2 * Call.TIME_LIMIT.toMillis());
    try {
      connector.open(channel);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return connector;
  }

  private void routes(JavalinConfig config, CallRoute calls) {
    List<String> origins =
        Stream.of("localhost", "127.0.0.1")
            .flatMap(
                host ->
                    Stream.of("http://" + host + ":" + port, "https://" + host + ":" + httpsPort))
            .toList();
    Delivery delivery = new Delivery(settings.exports);
    ModelTasks models = new ModelTasks(delivery, new KeptDocuments());
    Tasks tasks = new Tasks(delivery, settings.desktop, settings.namespace);
    config.routes.before(context -> Guard.check(context, origins));
    config.routes.get(
        API + "/health",
        context ->
            Json.send(
                context,
                Map.of(
                    "name",
                    "HQR",
                    "status",
                    "ok",
                    "version",
                    Hqr.version(),
                    "pid",
                    ProcessHandle.current().pid(),
                    "kernels",
                    Kernels.get().name(),
                    "offerSetup",
                    settings.desktop.map(desktop -> !desktop.isSetUp()).orElse(false))));
    config.routes.get(API + "/functions", context -> Json.send(context, Metadata.catalogue()));
    config.routes.post(API + "/call", calls::handle);
    config.routes.post(
        API + "/jobs",
        context -> jobs.start(context, job -> tasks.fromJson(Requests.object(context, job))));
    config.routes.put(
        API + "/trades",
        context -> jobs.start(context, job -> new TradeTasks(delivery).value(context, job)));
    config.routes.put(
        API + "/simulate", context -> jobs.start(context, job -> models.simulate(context, job)));
    config.routes.put(
        API + "/screen", context -> jobs.start(context, job -> models.screen(context, job)));
    config.routes.put(
        API + "/copy", context -> jobs.start(context, job -> models.copy(context, job)));
    Stream.of("/optimize", "/optimise")
        .forEach(
            route ->
                config.routes.put(
                    API + route,
                    context -> jobs.start(context, job -> models.optimize(context, job))));
    config.routes.put(
        API + "/reports/{id}", context -> jobs.start(context, job -> models.kept(context)));
    config.routes.put(API + "/jobs/{id}/finish", jobs::finish);
    config.routes.get(API + "/jobs/{id}", jobs::poll);
    config.routes.get(API + "/jobs/{id}/file", jobs::download);
    config.routes.delete(API + "/jobs/{id}", jobs::cancel);
    config.routes.get("/functions.json", context -> Json.send(context, Metadata.forExcel()));
    config.routes.options(
        "/functions.json",
        context -> context.status(204).header("Access-Control-Allow-Headers", "*"));
    config.routes.get(
        "/manifest.xml",
        context ->
            context
                .contentType("application/xml; charset=utf-8")
                .result(AddIn.manifest(httpsPort, settings.namespace.get())));
    config.routes.get("/manual", context -> context.redirect(Manual.CONTENTS));
    config.routes.get("/manual/*", Manual::serve);
    config.routes.get("/*", AddIn::serve);
    config.routes.exception(
        HttpResponseException.class,
        (e, context) ->
            refuse(context, new Refusal(e.getStatus(), String.valueOf(e.getMessage()))));
    config.routes.exception(Exception.class, (e, context) -> refuse(context, e));
  }

  private static void refuse(Context context, Exception fault) {
    int status =
        fault instanceof Refusal refusal
            ? refusal.status()
            : fault instanceof InputException ? 400 : 500;
    if (status == 503) {
      context.header("Retry-After", "1");
    }
    if (!context.res().isCommitted()) {
      Json.send(context.status(status), Map.of("error", Json.error(fault)));
    }
  }

  private void renew(SslContextFactory.Server tls) {
    try {
      KeyStore store = settings.certificates.current(Instant.now());
      tls.reload(factory -> factory.setKeyStore(store));
    } catch (Exception e) {
      ServerLog.fault("HQR could not renew its certificate.", e);
    }
  }

  /**
   * Has the compiler work through the kernels now, so that the first formula does not wait for it.
   */
  public void warmUp() {
    Kernels.best();
    upkeep.execute(
        () -> {
          for (int round = 0; round < 3; round++) {
            Json.bytes(Call.of("HQR", 1000, 50).run(settings.job.withThreads(1)));
            Schemas.products()
                .forEach(
                    schema ->
                        Call.of(
                                "QMC.VALUE",
                                "product=" + schema.name() + ";" + schema.example(),
                                "paths=16384")
                            .run(settings.job.withThreads(1)));
          }
          warmSimulation();
        });
  }

  private void warmSimulation() {
    ByteArrayOutputStream model = new ByteArrayOutputStream();
    try {
      Template.NPV.write(model, settings.job.withThreads(1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Simulation.of(model.toByteArray()).run(settings.job.withThreads(1));
  }

  public int port() {
    return port;
  }

  public int httpsPort() {
    return httpsPort;
  }

  @Override
  public void close() {
    upkeep.shutdownNow();
    jobs.close();
    javalin.stop();
  }
}
