package dev.hqr.templates;

import dev.hqr.xlsx.WorkbookWriter;
import java.util.List;

/** Small models to simulate. Their figures are made up. */
final class ExampleModels {
  static final String HOW =
      " Change the blue cells, then press Simulate in HQR's pane, or give the file to hqr"
          + " simulate.";
  static final String KEPT =
      " The sheet shows the likely case. Its ranges are kept in defined names, so it opens without"
          + " HQR.";
  static final String NEEDS =
      " The SIM formulas show their means, and need the HQR add-in to recalculate.";
  static final String MONEY = "#,##0";
  static final String CENTS = "#,##0.00";
  static final String SHARE = "0.0%";
  private static final ModelPage.Uncertain PERT =
      new ModelPage.Uncertain("=D#", "SIM.PERT(C#,D#,E#)");

  private ExampleModels() {}

  static ModelPage npv(WorkbookWriter book) {
    ModelPage page =
        new ModelPage(
            book,
            "Project",
            "A project's net present value",
            "Is a new product worth its investment?" + HOW + KEPT);
    page.section("Result");
    page.output("Net present value", MONEY, "=NPV({Discount rate},{Cash flow:})-{Investment}");
    page.section("What is uncertain", "Input", "Value", "Least", "Likely", "Most");
    page.line("Investment", MONEY, PERT, 900_000, 1_000_000, 1_400_000);
    page.line("Units sold in year 1", MONEY, PERT, 14_000, 20_000, 24_000);
    page.line("Yearly growth in units", SHARE, PERT, -0.02, 0.04, 0.09);
    page.line("Price", CENTS, PERT, 44, 52, 57);
    page.line("Cost of a unit", CENTS, PERT, 26, 30, 37);
    page.line("Fixed costs a year", MONEY, PERT, 110_000, 130_000, 170_000);
    page.section("What is known");
    page.line("Tax on profit", SHARE, 0.25);
    page.line("Discount rate", SHARE, 0.1);
    page.section("Year by year", "Year", "Units", "Sales", "Costs", "Tax", "Cash flow");
    page.block(
        "Cash flow",
        'F',
        'F',
        () -> {
          for (int year = 1; year <= 8; year++) {
            page.line(
                year,
                MONEY,
                year == 1 ? "={Units sold in year 1}" : "=B{-1}*(1+{Yearly growth in units})",
                "=B#*{Price}",
                "=B#*{Cost of a unit}+{Fixed costs a year}",
                "={Tax on profit}*MAX(C#-D#,0)",
                "=C#-D#-E#");
          }
        });
    return page;
  }

  static ModelPage order(WorkbookWriter book) {
    ModelPage page =
        new ModelPage(
            book,
            "Season",
            "What to order for one season",
            "Order too little and sales are lost. Order too much and the rest is sold off at a"
                + " loss. Open Optimize in HQR's pane, or give the file to hqr optimize: its goal,"
                + " decisions and limits are kept in the workbook."
                + KEPT);
    page.narrow(9);
    page.section("Results");
    page.output("Profit", MONEY, "=SUM({Products:@I})-{Fixed costs}");
    page.line("Spent on stock", MONEY, "=SUMPRODUCT({Products:},{Products:@C})");
    page.section("The plan");
    page.line("Fixed costs", MONEY, 60_000);
    page.line("Budget for stock", MONEY, 225_000);
    page.line("Profit floor", MONEY, 55_000);
    page.section("What is uncertain", "Input", "Value", "Least", "Likely", "Most");
    page.line("The winter's effect on demand", "0%", PERT, 0.6, 1, 1.4);
    page.section(
        "Products",
        "Product",
        "Order",
        "Cost",
        "Price",
        "Sold off at",
        "Usual demand",
        "Its spread",
        "Demand",
        "Margin");
    page.block(
        "Products",
        'B',
        'B',
        () -> {
          product(page, "Jackets", 62, 120, 30, 2000, 500);
          product(page, "Boots", 45, 80, 30, 1500, 300);
          product(page, "Gloves", 8, 22, 2, 4000, 1400);
        });
    page.keep("Goal", "{Profit}", "\"maximize\"", "\"mean\"");
    page.keep("Decision", "{Products:}", "0", "8000", "10");
    page.keep("Limit", "{Spent on stock}", "\"\"", "\"<=\"", "{Budget for stock}");
    page.keep("Limit", "{Profit}", "\"p5\"", "\">=\"", "{Profit floor}");
    return page;
  }

  private static void product(
      ModelPage page, String name, int cost, int price, int salvage, int demand, int spread) {
    page.line(
        name,
        MONEY,
        demand / 2,
        cost,
        price,
        salvage,
        demand,
        spread,
        new ModelPage.Uncertain("=F#", "SIM.LOGNORMAL(F#,G#)"),
        "=(D#-E#)*MIN(B#,H#*{The winter's effect on demand})-(C#-E#)*B#");
  }

  static ModelPage retirement(WorkbookWriter book) {
    ModelPage page =
        new ModelPage(
            book,
            "Plan",
            "A retirement plan",
            "Will the money last from 45 to 90? Amounts are in today's money."
                + HOW
                + " The returns use RAND(), so it opens in any spreadsheet, and shows one possible"
                + " future.");
    page.section("Results");
    page.output("Savings on retiring", MONEY, "=INDEX({Opening:},{Age on retiring}-44)");
    page.output("Savings at 90", MONEY, "=INDEX({Years:},45,5)");
    page.output("The money runs out", SHARE, "=IF({Savings at 90}>0,0,1)");
    page.section("The plan");
    page.line("Savings at 45", MONEY, 200_000);
    page.line("Paid in each year", MONEY, 15_000);
    page.line("Age on retiring", "0", 65);
    page.line("Spent each year after", MONEY, 42_000);
    page.line("Mean return over inflation", SHARE, 0.04);
    page.line("Its standard deviation", SHARE, 0.11);
    page.section("Year by year", "Age", "Opening", "Return", "In or out", "Closing");
    page.block(
        "Years",
        'A',
        'E',
        () ->
            page.block(
                "Opening",
                'B',
                'B',
                () -> {
                  for (int age = 45; age < 90; age++) {
                    page.row(
                        age,
                        List.of(MONEY, SHARE, MONEY, MONEY),
                        age == 45 ? "={Savings at 45}" : "=E{-1}",
                        "=NORMINV(RAND(),{Mean return over inflation},{Its standard deviation})",
                        "=IF(A#<{Age on retiring},{Paid in each year},-{Spent each year after})",
                        "=MAX(B#*(1+C#)+D#,0)");
                  }
                }));
    return page;
  }
}
