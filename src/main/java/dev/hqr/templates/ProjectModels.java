package dev.hqr.templates;

import dev.hqr.xlsx.WorkbookWriter;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** A risk register and a schedule, for one made-up warehouse. */
final class ProjectModels {
  private static final String MONEY = ExampleModels.MONEY;
  private static final String DATE = "d mmm yyyy";
  private static final String TEXT = "General";
  private static final ModelPage.Uncertain PERT =
      new ModelPage.Uncertain("=E#", "SIM.PERT(D#,E#,F#)");

  private ProjectModels() {}

  static ModelPage cost(WorkbookWriter book) {
    ModelPage page =
        new ModelPage(
            book,
            "Estimate",
            "A cost estimate with a risk register",
            "How much contingency does a new warehouse need?"
                + ExampleModels.HOW
                + ExampleModels.KEPT);
    page.narrow(9);
    page.section("Results");
    page.output("Total cost", MONEY, "=SUM({Work:})+SUM({Risks:})");
    page.output("Over budget", "0", "=IF({Total cost}>{Budget},1,0)");
    page.line("Budget", MONEY, 3_400_000);
    page.line("Base estimate", MONEY, "=SUM({Work:@E})");
    page.section("Work that will be done", "Item", "Owner", "", "Least", "Likely", "Most", "Cost");
    List<String> amounts = Collections.nCopies(6, MONEY);
    page.block(
        "Work",
        'G',
        'G',
        () -> {
          page.row("Design and permits", amounts, "Design", "", 150_000, 180_000, 260_000, PERT);
          page.row("Groundworks", amounts, "Site", "", 320_000, 400_000, 650_000, PERT);
          page.row("Frame and roof", amounts, "Buying", "", 950_000, 1_100_000, 1_450_000, PERT);
          page.row("Power and plumbing", amounts, "Buying", "", 420_000, 500_000, 700_000, PERT);
          page.row("Fitting out", amounts, "Buying", "", 380_000, 450_000, 600_000, PERT);
          page.row("Site management", amounts, "Site", "", 200_000, 240_000, 330_000, PERT);
        });
    page.section(
        "Risk register: what may happen, and its cost if it does",
        "Risk",
        "Owner",
        "Chance",
        "Least",
        "Likely",
        "Most",
        "Happens",
        "Impact",
        "Cost");
    page.block(
        "Risks",
        'I',
        'I',
        () -> {
          page.block(
              "Ground",
              'G',
              'G',
              () -> {
                risk(page, "Polluted soil", "Site", 0.15, 150_000, 300_000, 800_000);
                risk(page, "High water table", "Site", 0.2, 30_000, 80_000, 220_000);
              });
          risk(page, "A hard winter", "Site", 0.35, 40_000, 90_000, 200_000);
          risk(page, "A supplier fails", "Buying", 0.1, 100_000, 250_000, 500_000);
          risk(page, "Steel prices jump", "Buying", 0.25, 50_000, 110_000, 260_000);
          risk(page, "Late changes", "Design", 0.4, 30_000, 120_000, 350_000);
          risk(page, "A simpler roof is allowed", "Design", 0.3, -140_000, -80_000, -30_000);
        });
    page.section("Risks that tend to come together", "Rank correlation", "Soil", "Water");
    page.block(
        "Correlations",
        'B',
        'C',
        () -> {
          page.line("Soil", "0.0", 1, 0.5);
          page.line("Water", "0.0", 0.5, 1);
        });
    page.correlate("{Ground:}", "{Correlations:}");
    return page;
  }

  private static void risk(
      ModelPage page, String name, String owner, double chance, int least, int likely, int most) {
    page.row(
        name,
        List.of(TEXT, "0%", MONEY, MONEY, MONEY, "0", MONEY, MONEY),
        owner,
        chance,
        least,
        likely,
        most,
        new ModelPage.Uncertain("=0", "SIM.EVENT(C#)"),
        PERT,
        "=G#*H#");
  }

  /** Its durations are in working days. */
  private record Task(String id, String name, String after, int least, int likely, int most) {}

  private static final List<Task> TASKS =
      List.of(
          new Task("A", "Design", "", 25, 30, 50),
          new Task("B", "Get permits", "A", 15, 25, 60),
          new Task("C", "Order the steel", "A", 40, 50, 80),
          new Task("D", "Groundworks", "B", 20, 25, 45),
          new Task("E", "Frame and roof", "C, D", 30, 35, 50),
          new Task("F", "Power and plumbing", "E", 20, 30, 55),
          new Task("G", "Fitting out", "E", 25, 30, 45),
          new Task("H", "Handover", "F, G", 5, 10, 20));

  static ModelPage schedule(WorkbookWriter book) {
    ModelPage page =
        new ModelPage(
            book,
            "Schedule",
            "A schedule, and the cost of running late",
            "When will the warehouse be ready, and which tasks decide that? Durations are in"
                + " working days. To add a task, insert a row, and name it in the Start and Latest"
                + " finish of its neighbours."
                + ExampleModels.HOW
                + ExampleModels.KEPT);
    page.narrow(11);
    page.section("Results");
    page.output("Finish date", DATE, "=MAX({Tasks:@I})");
    page.output(
        "Total cost",
        MONEY,
        "={Cost of the work}+{Site cost a working day}*NETWORKDAYS({Start date},{Finish date})");
    page.output("On time", "0", "=IF({Finish date}<={Promised date},1,0)");
    page.section("The project", "", "Value", "", "Least", "Likely", "Most");
    page.line("Start date", DATE, 46_447);
    page.line("Promised date", DATE, 46_691);
    page.line("Site cost a working day", MONEY, 4000);
    page.line("Cost of the work", MONEY, PERT, "", 2_500_000, 2_630_000, 2_950_000);
    page.section(
        "Tasks",
        "Task",
        "ID",
        "After",
        "Least",
        "Likely",
        "Most",
        "Days",
        "Start",
        "Finish",
        "Latest finish",
        "Critical");
    page.block("Tasks", 'K', 'K', () -> TASKS.forEach(task -> add(page, task)));
    page.mark("Tasks:");
    return page;
  }

  private static void add(ModelPage page, Task task) {
    String before =
        TASKS.stream()
            .filter(other -> task.after.contains(other.id))
            .map(other -> "{" + other.name + "@I}")
            .collect(Collectors.joining(","));
    String next =
        TASKS.stream()
            .filter(other -> other.after.contains(task.id))
            .map(other -> "WORKDAY({%s@J},-ROUND({%1$s@G},0))".formatted(other.name))
            .collect(Collectors.joining(","));
    page.row(
        task.name,
        List.of(TEXT, TEXT, "0", "0", "0", "0", DATE, DATE, DATE, "0"),
        task.id,
        task.after,
        task.least,
        task.likely,
        task.most,
        PERT,
        before.isEmpty() ? "={Start date}" : "=WORKDAY(MAX(" + before + "),1)",
        "=WORKDAY(H#,ROUND(G#,0)-1)",
        next.isEmpty() ? "={Finish date}" : "=MIN(" + next + ")",
        "=IF(J#=I#,1,0)");
  }
}
