package dev.hqr.simulation.report;

import dev.hqr.core.Checks;
import dev.hqr.functions.Hqr;
import dev.hqr.report.Block;
import dev.hqr.report.Document;
import dev.hqr.report.Table;
import dev.hqr.report.Text;
import dev.hqr.simulation.SimulationResult;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A simulation's report for a manager: the answer on page one, and the method on the last. */
public final class SimulationDocument {
  private static final int MOST_DETAILED = 20;
  private static final int MOST_BESIDE = 6;

  /** So few further charts and tables share the page of a lone output. */
  private static final int MOST_SHARING = 3;

  private static final int MOST_LISTED = 120;
  private static final int MOST_ASSUMPTIONS = 40;

  private final SimulationReport report;
  private final SimulationResult result;
  private final List<Answer> leading;

  private SimulationDocument(SimulationReport report) {
    this.report = report;
    result = report.result();
    leading = report.leading();
  }

  public static Document of(SimulationReport report) {
    return new SimulationDocument(report).build();
  }

  private Document build() {
    String title = "Risk analysis of " + report.file();
    List<Document.Section> sections =
        new ArrayList<>(List.of(new Document.Section("Summary", true, summary(title))));
    List<Block> more = more();
    List<Answer> detailed = leading.stream().filter(Answer::isAmount).limit(MOST_DETAILED).toList();
    for (Answer output : detailed) {
      boolean first = output == leading.get(0);
      List<Block> blocks =
          new ArrayList<>(List.of(Text.title(output.name() + (first ? ": in detail" : ""))));
      report
          .comparison(output)
          .filter(any -> !first)
          .ifPresent(table -> blocks.addAll(compared(table)));
      if (!first || report.comparison(output).isPresent()) {
        blocks.addAll(answer(report.featured(output)));
      }
      blocks.addAll(details(output));
      if (detailed.size() == 1 && more.size() <= MOST_SHARING) {
        blocks.addAll(more);
        more = List.of();
      }
      sections.add(new Document.Section(sections.size() + " " + output.name(), first, blocks));
    }
    if (!more.isEmpty()) {
      sections.add(
          new Document.Section(
              "More results",
              false,
              Stream.concat(Stream.of(Text.title("More results")), more.stream()).toList()));
    }
    sections.add(new Document.Section("About this run", true, about()));
    return new Document(
        title,
        sections,
        List.of(SimulationTables.inputs(result), SimulationTables.statistics(result)));
  }

  private List<Block> summary(String title) {
    List<Block> blocks = new ArrayList<>(List.of(Text.title(title)));
    Optional.of(SummaryCells.headline(result))
        .filter(text -> !text.isEmpty())
        .ifPresent(text -> blocks.add(Text.prose(text)));
    Answer first = leading.get(0);
    List<Block> answer =
        report.comparison(first).map(SimulationDocument::compared).orElseGet(() -> answer(first));
    answer.stream().takeWhile(Text.class::isInstance).forEach(blocks::add);
    result.scatters().stream()
        .limit(1)
        .forEach(scatter -> blocks.add(Text.prose(SimulationPlots.joint(scatter))));
    report.warnings().forEach(warning -> blocks.add(Text.warning(warning)));
    answer.stream().dropWhile(Text.class::isInstance).forEach(blocks::add);
    report.comparison(first).ifPresent(table -> blocks.add(table.curves()));
    if (leading.size() > 1 && report.comparison(first).isEmpty()) {
      blocks.add(
          report.overview("Other results", leading.stream().skip(1).limit(MOST_BESIDE).toList()));
    }
    return blocks;
  }

  private static List<Block> compared(ScenarioTable table) {
    return List.of(
        Text.headline("Best on average: " + table.title(table.best())),
        Text.prose(String.join(" ", table.sentences())),
        table.table(),
        table.chart());
  }

  private List<Block> answer(Answer answer) {
    List<Block> blocks =
        new ArrayList<>(List.of(Text.headline(answer.headline() + report.scenario(answer))));
    answer.withLimits().forEach(sentence -> blocks.add(Text.prose(sentence)));
    if (answer.isAmount()) {
      blocks.add(SimulationPlots.histogram(answer));
    }
    new OutputTables(answer)
        .tornado()
        .ifPresent(
            tornado ->
                blocks.addAll(
                    List.of(
                        tornado,
                        Text.note(
                            "Each bar shows how far the mean moves as one input goes from the"
                                + " lowest tenth of its range of outcomes to the highest."))));
    return blocks;
  }

  private List<Block> details(Answer output) {
    Answer answer = report.featured(output);
    OutputTables tables = new OutputTables(answer);
    List<Block> blocks = new ArrayList<>(List.of(tables.statistics(true)));
    tables.contingencyBars().ifPresent(blocks::add);
    tables.byLine().ifPresent(blocks::add);
    if (blocks.size() == 1 && report.comparison(output).isEmpty()) {
      blocks.add(SimulationPlots.curves("Cumulative curve", List.of(answer), any -> ""));
    }
    return blocks;
  }

  private List<Block> more() {
    List<Block> blocks = new ArrayList<>(report.chances());
    result
        .scatters()
        .forEach(
            scatter ->
                blocks.addAll(
                    List.of(
                        SimulationPlots.scatter(scatter),
                        Text.prose(SimulationPlots.joint(scatter)))));
    blocks.addAll(report.plots());
    SummaryCells.table(result, SummaryCells.MOST_SHOWN).ifPresent(blocks::add);
    if (leading.size() > MOST_BESIDE + 1) {
      blocks.add(
          report.overview(
              leading.size() > MOST_LISTED
                  ? "The first " + MOST_LISTED + " results"
                  : "All results",
              leading.stream().limit(MOST_LISTED).map(report::featured).toList()));
    }
    return blocks;
  }

  private List<Block> about() {
    List<Block> blocks =
        new ArrayList<>(
            List.of(
                Text.title("Assumptions and method"),
                assumptions(),
                Text.heading("About this run")));
    blocks.add(
        Text.note(
            (report.basis()
                    + " The ± is the simulation's own error. It says nothing of whether the"
                    + " assumptions are right. "
                    + leading.get(0).gain())
                .strip()));
    report.notes().forEach(note -> blocks.add(Text.note(note)));
    blocks.add(
        Text.note(
            "Made by HQR "
                + Hqr.version()
                + " on "
                + LocalDate.now()
                + ", with the seed "
                + result.run().seed()
                + ". To run it again:"));
    blocks.add(Text.code(report.command()));
    return blocks;
  }

  /** Like inputs that assume the same are given once. Of many, those that matter most are kept. */
  private Table assumptions() {
    List<SimulationResult.Input> all = SimulationTables.distinctInputs(result);
    List<String> order =
        leading.get(0).output().effects().stream().map(SimulationResult.Effect::cell).toList();
    Set<SimulationResult.Input> kept =
        all.stream()
            .sorted(
                Comparator.comparingInt(
                    input -> Math.floorMod(order.indexOf(input.cell()), order.size() + 1)))
            .limit(MOST_ASSUMPTIONS)
            .collect(Collectors.toSet());
    return Table.of(
        all.size() > kept.size()
            ? "The " + kept.size() + " assumptions that matter most, of " + Checks.show(all.size())
            : "Assumptions",
        all.stream()
            .filter(kept::contains)
            .map(
                input ->
                    List.of(
                        input.name().isEmpty() ? input.cell() : input.name(),
                        input.assumption() + "  (" + input.cell() + ")"))
            .toList(),
        "Input",
        "Assumption");
  }
}
