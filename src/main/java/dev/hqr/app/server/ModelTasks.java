package dev.hqr.app.server;

import dev.hqr.app.exports.DocumentFormat;
import dev.hqr.core.Job;
import dev.hqr.core.Names;
import dev.hqr.simulation.Simulation;
import dev.hqr.simulation.SimulationOptions;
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
record ModelTasks(Delivery delivery) {
  /** The query holds the command's options. */
  Jobs.Work simulate(Context context, Job limits) throws IOException {
    Map<String, List<String>> options = new LinkedHashMap<>(context.queryParamMap());
    BinaryOperator<String> take =
        (name, otherwise) ->
            String.join("", Objects.requireNonNullElse(options.remove(name), List.of(otherwise)));
    String deliver = take.apply("deliver", "");
    DocumentFormat format =
        Names.pick(DocumentFormat.class, "format", take.apply("format", "xlsx"));
    String name = take.apply("name", "model.xlsx");
    Simulation simulation =
        SimulationOptions.apply(Simulation.of(workbook(context, limits)), options);
    Function<Job, SimulationReport> report =
        job -> new SimulationReport(simulation.run(job), simulation, name);
    return switch (deliver) {
      case "" -> (job, file) -> Map.of("simulation", SimulationJson.of(simulation.run(job)));
      case "page" -> (job, file) -> Map.of("view", SimulationView.of(report.apply(job)));
      default ->
          delivery.of(
              deliver,
              format.ending(),
              (out, job) -> {
                format.write(
                    SimulationDocument.of(report.apply(job.part(0, 0.9))), out, job.part(0.9, 1));
                return Delivery.dated(name.replaceFirst("\\.\\w+$", "") + " simulation");
              });
    };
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
