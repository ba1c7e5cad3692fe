package dev.hqr.app.server;

import dev.hqr.app.exports.DocumentFormat;
import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.core.Names;
import dev.hqr.optimization.Optimization;
import dev.hqr.optimization.OptimizationResult;
import dev.hqr.optimization.problem.StoredProblem;
import dev.hqr.optimization.report.OptimizationReport;
import dev.hqr.optimization.report.OptimizationView;
import dev.hqr.report.Document;
import dev.hqr.sheet.read.Spreadsheets;
import dev.hqr.simulation.Simulation;
import dev.hqr.simulation.SimulationOptions;
import dev.hqr.simulation.SimulationResult;
import dev.hqr.simulation.inputs.MarkedCopy;
import dev.hqr.simulation.inputs.TypedArguments;
import dev.hqr.simulation.report.ScreeningView;
import dev.hqr.simulation.report.SimulationDocument;
import dev.hqr.simulation.report.SimulationReport;
import dev.hqr.simulation.report.SimulationView;
import dev.hqr.simulation.sensitivity.Screening;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** The jobs on a user's own workbook, which is the body of the request. */
record ModelTasks(Delivery delivery, KeptDocuments documents) {
  /** What a request asks beyond the command's own options, which are left in its query. */
  private record Asked(
      Map<String, List<String>> options, String deliver, DocumentFormat format, String name) {
    static Asked of(Context context) {
      Map<String, List<String>> options = new LinkedHashMap<>(context.queryParamMap());
      BinaryOperator<String> take =
          (name, otherwise) ->
              String.join("", Objects.requireNonNullElse(options.remove(name), List.of(otherwise)));
      return new Asked(
          options,
          take.apply("deliver", ""),
          Names.pick(DocumentFormat.class, "format", take.apply("format", "xlsx")),
          take.apply("name", "model.xlsx"));
    }
  }

  private Jobs.Work report(Asked asked, String subject, Function<Job, Document> document) {
    return delivery.of(
        asked.deliver,
        asked.format.ending(),
        (out, job) -> {
          asked.format.write(document.apply(job.part(0, 0.9)), out, job.part(0.9, 1));
          return Delivery.dated(asked.name.replaceFirst("\\.\\w+$", "") + " " + subject);
        });
  }

  Jobs.Work simulate(Context context, Job limits) throws IOException {
    Asked asked = Asked.of(context);
    Simulation simulation =
        SimulationOptions.apply(Simulation.of(workbook(context, limits)), asked.options);
    return switch (asked.deliver) {
      case "" ->
          (job, file) ->
              Map.of(
                  "simulation",
                  SimulationJson.of(
                      simulation.run(
                          job.withInterim(
                              sofar -> job.interim(SimulationJson.of((SimulationResult) sofar))))));
      case "page" -> (job, file) -> page(simulation, asked.name, job);
      default ->
          report(
              asked,
              "simulation",
              job ->
                  SimulationDocument.of(
                      new SimulationReport(
                          simulation.run(job.withoutInterim()), simulation, asked.name)));
    };
  }

  /** A run that was stopped comes with the options that repeat it, for its report. */
  private static Map<String, Object> page(Simulation simulation, String name, Job job) {
    SimulationResult result =
        simulation.run(
            job.withInterim(
                sofar ->
                    job.interim(
                        SimulationView.Interim.of(
                            new SimulationReport((SimulationResult) sofar, simulation, name)))));
    Simulation ran = job.isFinishing() ? simulation.repeating(result) : simulation;
    return Map.of(
        "view",
        SimulationView.of(new SimulationReport(result, ran, name)),
        "stopped",
        job.isFinishing()
            ? Map.of(
                "trials",
                Integer.toString(result.run().trials()),
                "sensitivity",
                Checks.label(ran.sensitivity()))
            : Map.of());
  }

  /** The page's job keeps its report, since a search that was stopped early cannot be repeated. */
  Jobs.Work optimize(Context context, Job limits) throws IOException {
    Asked asked = Asked.of(context);
    byte[] content = workbook(context, limits);
    if (asked.deliver.equals("setup")) {
      return (job, file) -> Map.of("setup", StoredProblem.of(Spreadsheets.read(content, job)));
    }
    Optimization optimization = Optimization.of(content, asked.options);
    Function<Job, OptimizationReport> report =
        job ->
            new OptimizationReport(
                optimization.run(
                    job.withInterim(
                        best ->
                            job.interim(
                                asked.deliver.equals("page")
                                    ? OptimizationView.Interim.of(
                                        (OptimizationResult.BestSoFar) best)
                                    : OptimizationJson.of((OptimizationResult.BestSoFar) best)))),
                optimization,
                asked.name);
    return switch (asked.deliver) {
      case "" ->
          (job, file) -> Map.of("optimization", OptimizationJson.of(report.apply(job).result()));
      case "page" ->
          (job, file) -> {
            OptimizationReport found = report.apply(job);
            return Map.of(
                "optimized",
                OptimizationView.of(found),
                "document",
                documents.keep(found.document()));
          };
      default -> report(asked, "decision", report.andThen(OptimizationReport::document));
    };
  }

  /** The workbook again, with its ranges and outputs kept in it. */
  Jobs.Work copy(Context context, Job limits) throws IOException {
    Asked asked = Asked.of(context);
    byte[] content = workbook(context, limits);
    return delivery.of(
        asked.deliver,
        asked.name.matches("(?is).*\\.xlsm") ? ".xlsm" : ".xlsx",
        (out, job) -> {
          MarkedCopy.write(
              content,
              asked.options.getOrDefault("set", List.of()),
              asked.options.getOrDefault("cell", List.of()),
              out,
              job);
          return Delivery.dated(asked.name.replaceFirst("\\.\\w+$", ""));
        });
  }

  /** Writes the report of a search that the page has run. */
  Jobs.Work kept(Context context) {
    Asked asked = Asked.of(context);
    Document document = documents.find(context.pathParam("id"));
    return report(asked, "decision", job -> document);
  }

  /**
   * The likely results or, given a cell, the constants that move it. Or the values of an argument
   * in that cell.
   */
  Jobs.Work screen(Context context, Job limits) throws IOException {
    byte[] content = workbook(context, limits);
    String cell = context.queryParam("cell");
    String argument = context.queryParam("argument");
    if (argument != null) {
      return (job, file) ->
          Map.of(
              "values",
              TypedArguments.valuesOf(content, Objects.toString(cell, ""), argument, job));
    }
    return (job, file) -> {
      Screening screening = new Screening(content, job);
      return cell == null
          ? Map.of("results", screening.results().stream().map(ScreeningView.Choice::of).toList())
          : Map.of("screening", ScreeningView.of(screening.of(cell)));
    };
  }

  private static byte[] workbook(Context context, Job limits) throws IOException {
    limits.reserve(3.0 * context.req().getContentLengthLong(), "This workbook");
    return Requests.body(context).readAllBytes();
  }
}
