package dev.hqr.templates;

import dev.hqr.sheet.syntax.Addresses;
import dev.hqr.xlsx.WorkbookWriter;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Contracts that are valued by simulating their cells. Their figures are made up. */
final class ValuationModels {
  private static final String MONEY = ExampleModels.MONEY;
  private static final String CENTS = ExampleModels.CENTS;
  private static final String SHARE = ExampleModels.SHARE;
  private static final String TEXT = "General";
  private static final int COMPANIES = 21;
  private static final int CLOSES = 20;
  private static final int OBSERVATIONS = 5;

  private ValuationModels() {}

  /**
   * A cell for each of so many columns from B, with @ for its column and ~ for the one to its left.
   */
  private static Object[] across(int count, IntFunction<Object> cell) {
    return IntStream.range(0, count)
        .mapToObj(
            c ->
                cell.apply(c) instanceof String text
                    ? text.replaceAll("@(?![@~A-Z])", Addresses.column(c + 1))
                        .replace("~", Addresses.column(c))
                    : cell.apply(c))
        .toArray();
  }

  /** The lower triangle, beside the term's name. */
  private static void correlations(ModelPage page, int assets, IntBinaryOperator percent) {
    for (int row = 0; row < assets; row++) {
      int own = row;
      page.line(
          row == 0 ? "correlation" : "",
          "0.00",
          across(row + 1, c -> c == own ? "=1" : (Object) (percent.applyAsInt(own, c) / 100.0)));
    }
  }

  static ModelPage autocallable(WorkbookWriter book) {
    ModelPage page =
        new ModelPage(
            book,
            "Note",
            "A worst-of autocallable note",
            "Each year the worst of three shares is set against its start. At the coupon level or"
                + " above, the note pays that year's coupon and any that were missed. At the call"
                + " level, it also repays 100 and ends. If it runs its term it repays 100, unless"
                + " the worst share was below the knock-in on some date and ends below its start:"
                + " it then repays that share's level. The mean of its present value is its price."
                + ExampleModels.HOW
                + ExampleModels.NEEDS);
    page.narrow(7);
    page.section("Results on one path. Simulate to get their means.");
    page.output("Present value", CENTS, "=SUMPRODUCT({Paid:},{Discount factor:})");
    page.output("Life in years", CENTS, "=COUNTIF({Running at the start:},1)*{years}/{steps}");
    page.output("Capital is lost", "0", "=IF({Lost at the end@G}>0,1,0)");
    page.section("The note");
    page.line("Coupon a year", SHARE, 0.1);
    page.line("Call level", SHARE, 1);
    page.line("Coupon level", SHARE, 0.7);
    page.line("Knock-in", SHARE, 0.6);
    page.line("Interest rate", SHARE, 0.03);
    page.section(
        "The shares, with today's level as a share of the start",
        "",
        "Share A",
        "Share B",
        "Share C");
    page.line("Dividend yield", SHARE, 0.02, 0.03, 0.01);
    page.block(
        "Terms",
        'A',
        'D',
        () -> {
          page.line("process", TEXT, "gbm");
          page.line("start", SHARE, 1, 1, 1);
          page.line("drift", SHARE, across(3, c -> "={Interest rate}-@{-3}"));
          page.line("volatility", SHARE, 0.22, 0.26, 0.3);
          page.line("years", "0", 5);
          page.line("steps", "0", "=" + OBSERVATIONS);
          page.line("asset", TEXT, "all");
          correlations(page, 3, (row, column) -> 65 - 5 * (row + column));
        });
    page.section("One path");
    page.line("Year", "0.0", along("=0", "=~#+{years}/{steps}"));
    for (char share = 'A'; share <= 'C'; share++) {
      boolean first = share == 'A';
      page.line(
          "Share " + share,
          SHARE,
          across(OBSERVATIONS + 1, c -> first && c == 0 ? "=SIM.PATH({Terms:})" : ""));
    }
    page.line("The worst", SHARE, along("=MIN(@{-3}:@{-1})", "=MIN(@{-3}:@{-1})"));
    page.line(
        "Running at the start", "0", across(OBSERVATIONS + 1, c -> c < 2 ? "=" + c : "=~#-~{+1}"));
    page.line("Called", "0", along("=0", "=IF(@{-2}>={Call level},@{-1},0)"));
    page.line("Coupons owed", CENTS, along("=0", "=~#-~{+1}+100*{Coupon a year}*{years}/{steps}"));
    page.line(
        "Coupons paid",
        CENTS,
        along("=0", "=IF(@{-4}>=MIN({Coupon level},{Call level}),@{-3}*@{-1},0)"));
    page.line("Knocked in", "0", along("=0", "=IF(@{-5}<{Knock-in},1,~#)"));
    page.line(
        "Lost at the end",
        CENTS,
        across(
            OBSERVATIONS + 1,
            c -> c < OBSERVATIONS ? "=0" : "=(@{-5}-@{-4})*@{-1}*100*MAX(1-@{-6},0)"));
    page.line(
        "Paid",
        CENTS,
        across(
            OBSERVATIONS + 1,
            c -> c < OBSERVATIONS ? "=100*@{-5}+@{-3}" : "=100*@{-6}+@{-3}-@{-1}"));
    page.line("Discount factor", "0.0000", along("=1", "=EXP(-{Interest rate}*{Year@@})"));
    return page;
  }

  private static Object[] along(String today, String later) {
    return across(OBSERVATIONS + 1, c -> c == 0 ? today : later);
  }

  static ModelPage award(WorkbookWriter book) {
    ModelPage page =
        new ModelPage(
            book,
            "Award",
            "A share award on relative total shareholder return (TSR)",
            "The award pays shares by the company's rank among its peers. The mean of its present"
                + " value is its fair value for IFRS 2 or ASC 718. Each company's TSR index is 100%"
                + " at its opening average, reinvests dividends, and grows at the risk-free rate."
                + " To add or remove a peer, do so to its column and its row of the terms, and its"
                + " row of the paths."
                + ExampleModels.HOW
                + ExampleModels.NEEDS);
    page.narrow(COMPANIES + 2);
    List<String> names =
        IntStream.range(0, COMPANIES).mapToObj(k -> k == 0 ? "Company" : "Peer " + k).toList();
    page.section("Results on one path. Simulate to get their means.");
    page.output(
        "Present value of one award",
        CENTS,
        "={Shares that vest}*{Share price at the end}*EXP(-{Risk-free rate}*{Years to the end})");
    page.output(
        "Shares that vest",
        SHARE,
        "=IF({Rank}<{Rank needed},0,{Vests}+({Vests@C}-{Vests})*MIN(1,({Rank}-{Rank needed})/({Rank"
            + " needed@C}-{Rank needed}))+({Vests@D}-{Vests@C})*MAX(0,MIN(1,({Rank}-{Rank"
            + " needed@C})/({Rank needed@D}-{Rank needed@C}))))");
    page.line("Rank", SHARE, "=SUMPRODUCT(--({Paths:@W}<{Company@W}))/(ROWS({Paths:@W})-1)");
    page.line(
        "Share price at the end",
        CENTS,
        "={Share price today}*{Company@V}/{Company}*EXP(-{Dividends forgone}*{Years to the end})");
    page.section("The award");
    page.line("Share price today", CENTS, 50);
    page.line("Years to the end", "0.00", 3);
    page.line("Trading days averaged", "0", CLOSES);
    page.line("Risk-free rate", SHARE, 0.04);
    page.line("Dividends forgone", SHARE, 0.02);
    page.section(
        "The payout scale, in straight lines between its points",
        "",
        "Threshold",
        "Target",
        "Maximum");
    page.line("Rank needed", "0%", 0.25, 0.5, 0.75);
    page.line("Vests", "0%", 0.5, 1, 2);
    page.section(
        "The companies, with today's TSR index as the start",
        Stream.concat(Stream.of(""), names.stream()).toArray(String[]::new));
    page.block(
        "Terms",
        'A',
        'V',
        () -> {
          page.line("start", SHARE, across(COMPANIES, k -> (100 + (k * 5 + 6) % 9 - 4) / 100.0));
          page.line("volatility", SHARE, across(COMPANIES, k -> (22 + (k * 7 + 8) % 19) / 100.0));
          correlations(
              page,
              COMPANIES,
              (row, column) ->
                  30 + (row * 3 % 7 + column * 3 % 7) + (row % 3 == column % 3 ? 15 : 0));
          page.line("process", TEXT, "gbm");
          page.line("drift", SHARE, "={Risk-free rate}");
          page.line("asset", TEXT, "all");
          page.line(
              "times",
              "0.000",
              across(
                  CLOSES,
                  k ->
                      "={Years to the end}-MAX({Trading days averaged}-1,0.001)/252*"
                          + (CLOSES - 1 - k)
                          + "/"
                          + (CLOSES - 1)));
        });
    page.section(
        "One path of each TSR index, on " + CLOSES + " dates across the closing average",
        IntStream.rangeClosed(-1, CLOSES + 1)
            .mapToObj(k -> k < 0 ? "" : k == 0 ? "Today" : k > CLOSES ? "Average" : "Close " + k)
            .toArray(String[]::new));
    page.block(
        "Paths",
        'W',
        'W',
        () -> {
          for (String name : names) {
            page.line(
                name,
                SHARE,
                across(
                    CLOSES + 2,
                    c ->
                        c > CLOSES
                            ? "=AVERAGE(C#:V#)"
                            : c == 0 && name.equals("Company") ? "=SIM.PATH({Terms:})" : ""));
          }
        });
    return page;
  }

  static ModelPage earnOut(WorkbookWriter book) {
    ModelPage page =
        new ModelPage(
            book,
            "Deal",
            "An earn-out",
            "For three years the seller gets a share of revenue above a threshold, up to a yearly"
                + " cap and a cap in all. The mean of the present value is its fair value. The"
                + " forecast is first cut by revenue's own risk premium, so the payments are"
                + " discounted only for time and for the buyer's credit."
                + ExampleModels.HOW
                + ExampleModels.KEPT);
    page.section("Results on one path. Simulate to get their means.");
    page.output("Present value", MONEY, "=SUMPRODUCT({Paid:},{Discount factor:})");
    page.section("The market");
    page.line("Volatility of revenue", SHARE, 0.15);
    page.line("Its risk premium", SHARE, 0.04);
    page.line("Risk-free rate", SHARE, 0.04);
    page.line("The buyer's credit spread", SHARE, 0.025);
    page.section("The deal", "", "Year 1", "Year 2", "Year 3");
    page.line("Cap in all", MONEY, 6_000_000);
    page.line("Forecast revenue", MONEY, 20_000_000, 23_000_000, 26_000_000);
    page.line("Threshold", MONEY, 19_000_000, 21_000_000, 23_000_000);
    page.line("Share of the excess", "0%", 0.5, 0.5, 0.5);
    page.line("Yearly cap", MONEY, 2_000_000, 2_500_000, 3_000_000);
    page.line("Years to the middle of the year", "0.00", 0.5, 1.5, 2.5);
    page.line("Years to the payment", "0.00", 1.25, 2.25, 3.25);
    page.section("One outcome", "", "Year 1", "Year 2", "Year 3");
    page.line("Surprise", "0.00", across(3, c -> new ModelPage.Uncertain("=0", "SIM.NORMAL(0,1)")));
    page.line(
        "Surprises so far",
        "0.00",
        across(
            3,
            c ->
                c == 0
                    ? "=@{-1}*SQRT({Years to the middle of the year})"
                    : "=~#+@{-1}*SQRT({Years to the middle of the year@@}-{Years to the middle of"
                        + " the year@~})"));
    page.line(
        "Revenue",
        MONEY,
        across(
            3,
            c ->
                "={Forecast revenue@@}*EXP({Volatility of revenue}*@{-1}-({Its risk"
                    + " premium}+{Volatility of revenue}^2/2)*{Years to the middle of the"
                    + " year@@})"));
    page.line(
        "Earned",
        MONEY,
        across(3, c -> "=MIN({Yearly cap@@},{Share of the excess@@}*MAX(@{-1}-{Threshold@@},0))"));
    page.line(
        "Paid",
        MONEY,
        across(
            3, c -> c == 0 ? "=MIN(@{-1},{Cap in all})" : "=MIN(@{-1},{Cap in all}-SUM($B#:~#))"));
    page.line(
        "Discount factor",
        "0.0000",
        across(
            3,
            c -> "=EXP(-({Risk-free rate}+{The buyer's credit spread})*{Years to the payment@@})"));
    return page;
  }
}
