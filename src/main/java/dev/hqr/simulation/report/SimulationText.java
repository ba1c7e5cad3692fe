package dev.hqr.simulation.report;

import dev.hqr.report.Block;
import dev.hqr.report.NumberText;
import dev.hqr.report.PlainText;
import dev.hqr.report.Text;
import dev.hqr.simulation.SimulationResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A simulation's report as text for a terminal. */
public final class SimulationText {
  private static final int MOST_DETAILED = 3;
  private static final int MOST_LISTED = 60;

  private SimulationText() {}

  public static String of(SimulationReport report) {
    SimulationResult result = report.result();
    List<Block> blocks = new ArrayList<>();
    report.warnings().forEach(warning -> blocks.add(Text.warning(warning)));
    Stream.concat(Stream.of(SummaryCells.headline(result)), result.edits().stream())
        .filter(text -> !text.isEmpty())
        .forEach(text -> blocks.add(Text.prose(text)));
    List<Answer> leading = report.leading();
    List<Answer> detailed = leading.subList(0, Math.min(MOST_DETAILED, leading.size()));
    for (Answer first : detailed) {
      report
          .comparison(first)
          .ifPresent(
              table ->
                  blocks.addAll(
                      List.of(Text.prose(String.join(" ", table.sentences())), table.table())));
      Answer answer = report.featured(first);
      blocks.add(Text.headline(answer.headline() + report.scenario(answer)));
      blocks.add(Text.prose(String.join(" ", answer.withLimits())));
    }
    result.scatters().forEach(scatter -> blocks.add(Text.prose(SimulationPlots.joint(scatter))));
    List<Answer> all = report.cells();
    blocks.add(
        report.overview(
            "Results",
            (all.size() <= MOST_LISTED
                    ? inWorkbookOrder(report)
                    : leading.stream().limit(MOST_LISTED))
                .map(report::featured)
                .toList()));
    SummaryCells.table(result, SummaryCells.MOST_SHOWN).ifPresent(blocks::add);
    for (Answer first :
        detailed.stream()
            .filter(answer -> answer.isAmount() || answer == leading.get(0))
            .toList()) {
      Answer answer = report.featured(first);
      OutputTables tables = new OutputTables(answer);
      blocks.add(
          Text.heading(
              NumberText.title(first.output().name(), first.output().cell())
                  + report.scenario(answer)));
      blocks.add(tables.statistics(true));
      tables.byLine().ifPresent(blocks::add);
      tables.tornado().ifPresent(blocks::add);
    }
    blocks.add(Text.prose((report.basis() + " " + leading.get(0).gain()).strip()));
    result.notes().forEach(note -> blocks.add(Text.note(note)));
    if (leading.get(0).hasContingency()
        && leading.get(0).output().base().equals(leading.get(0).output().cell())) {
      blocks.add(
          Text.note("To measure the contingency from your own estimate, add --base and its cell."));
    }
    blocks.add(
        Text.note(
            "For every figure, add --format csv. For a report to forward, add -o report.xlsx or -o"
                + " report.html."));
    return PlainText.of(blocks);
  }

  private static Stream<Answer> inWorkbookOrder(SimulationReport report) {
    List<String> order =
        report.result().outputs().stream().map(SimulationResult.Output::cell).toList();
    return report.cells().stream()
        .sorted(Comparator.comparingInt(answer -> order.indexOf(answer.output().cell())));
  }
}
