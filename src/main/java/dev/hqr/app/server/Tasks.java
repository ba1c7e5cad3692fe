package dev.hqr.app.server;

import dev.hqr.app.exports.Exports;
import dev.hqr.app.exports.Reports;
import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.functions.Call;
import dev.hqr.functions.Catalogue;
import dev.hqr.functions.Cells;
import dev.hqr.functions.SimFunctions;
import dev.hqr.report.Report;
import dev.hqr.simulation.inputs.StoredInputs;
import dev.hqr.simulation.report.DistributionReport;
import dev.hqr.simulation.report.Gallery;
import dev.hqr.templates.Dialect;
import dev.hqr.templates.Template;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** The jobs that the page asks for: a report to show, or a workbook to download or save. */
record Tasks(Delivery delivery, Optional<Desktop> desktop, Supplier<String> namespace) {
  private enum Task {
    REPORT,
    EXPORT,
    TEMPLATE,
    GALLERY,
    DISTRIBUTION,
    KEEP,
    SETUP
  }

  /** Reads {@code {"task": ..., "deliver": ...}} and the task's own members. */
  Jobs.Work fromJson(Map<?, ?> request) {
    String deliver = text(request, "deliver");
    String pairs = text(request, "pairs");
    boolean samples = Boolean.TRUE.equals(request.get("samples"));
    return switch (Names.pick(Task.class, "task", text(request, "task"))) {
      case REPORT -> {
        Supplier<Call> call = Requests.call(request);
        yield (job, file) -> shown(Reports.of(call.get(), pairs, false, job));
      }
      case EXPORT -> {
        Supplier<Call> call = Requests.call(request);
        String plain =
            "hqr"
                + Catalogue.find(text(request, "function"))
                    .name()
                    .replaceFirst("^HQR|^QMC", "")
                    .replace('.', '-')
                    .toLowerCase(Locale.ROOT);
        yield delivery.of(
            deliver,
            (out, job) ->
                Exports.call(call.get(), pairs, samples, out, job)
                    .map(Delivery::dated)
                    .orElse(plain));
      }
      case TEMPLATE -> {
        Template template = Template.named(text(request, "name"));
        Dialect dialect =
            Dialect.excel(
                request.containsKey("namespace") ? text(request, "namespace") : namespace.get());
        yield delivery.of(
            deliver,
            (out, job) -> {
              template.write(dialect, out, job);
              return "hqr-" + Checks.label(template);
            });
      }
      case GALLERY -> {
        double value = request.get("value") instanceof Double number ? number : 0;
        yield (job, file) ->
            Map.of("gallery", Gallery.around(value, Boolean.TRUE.equals(request.get("percent"))));
      }
      case DISTRIBUTION -> {
        Supplier<Call> call = Requests.call(request);
        Cells data =
            Requests.cells(
                request.containsKey("data") ? Objects.requireNonNull(request.get("data")) : "");
        yield (job, file) -> shown(DistributionReport.of(call.get(), SimFunctions.observed(data)));
      }
      case KEEP ->
          (job, file) ->
              Map.of(
                  "formula",
                  "=" + StoredInputs.formulaOf(text(request, "cell"), text(request, "formula")));
      case SETUP -> {
        Desktop own =
            desktop.orElseThrow(
                () ->
                    new Refusal(
                        404,
                        "This server was not started from the package. Run hqr setup in a"
                            + " terminal."));
        boolean apply = Boolean.TRUE.equals(request.get("apply"));
        yield (job, file) -> Map.of("lines", apply ? own.setUp() : own.plan());
      }
    };
  }

  private static String text(Map<?, ?> request, String name) {
    return Objects.toString(request.get(name), "");
  }

  private static Map<String, Object> shown(Report report) {
    return Map.of("report", report.withSheets(List.of()));
  }
}
