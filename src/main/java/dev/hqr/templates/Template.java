package dev.hqr.templates;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.core.Names;
import dev.hqr.xlsx.WorkbookWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.EnumSet;

/** The starter workbooks, which an analyst opens and fills in. */
public enum Template {
  GENERATOR("Generator", "N and D in cells, a live =HQR, and its charts."),
  PRICING("Pricing sheet", "A trade's terms in cells, with its value and Greeks."),
  REAL_OPTION("Real option", "Invest now or wait? What the freedom to choose is worth."),
  OWN_PAYOFF("Your own payoff", "Paths, a payoff written in cells, and its error bar."),
  TRADES("Trade table", "A few example trades to type over, valued without the add-in."),
  NPV("Project NPV", "An investment with uncertain sales, prices and costs."),
  COST("Cost estimate", "Three-point costs and a risk register: P80, and the contingency by line."),
  SCHEDULE(
      "Schedule",
      "Tasks that wait on each other: the finish date, its cost, and what is critical."),
  ORDER(
      "What to order",
      "Three products, a budget, and a floor under a bad season, ready to optimise."),
  RETIREMENT("Retirement plan", "Will the money last? It uses only RAND(), so it opens anywhere."),
  AUTOCALLABLE(
      "Autocallable", "A worst-of note on three shares, with a memory coupon and a knock-in."),
  TSR(
      "Share award",
      "The fair value of an award on relative total shareholder return, among 20 peers."),
  EARN_OUT(
      "Earn-out", "What a seller's share of future revenue is worth, with thresholds and caps.");

  private final String title;
  private final String summary;

  Template(String title, String summary) {
    this.title = title;
    this.summary = summary;
  }

  /** The template with this name, as in {@code own-payoff}. */
  public static Template named(String name) {
    return Names.pick(Template.class, "template", name);
  }

  public String title() {
    return title;
  }

  public String summary() {
    return summary;
  }

  /** Whether it is a model to simulate. */
  public boolean isModel() {
    return EnumSet.of(NPV, COST, SCHEDULE, RETIREMENT, AUTOCALLABLE, TSR, EARN_OUT).contains(this);
  }

  public String fileName() {
    return Checks.label(this) + ".xlsx";
  }

  /** For Excel. */
  public void write(OutputStream out, Job job) throws IOException {
    write(Dialect.EXCEL, out, job);
  }

  public void write(Dialect dialect, OutputStream out, Job job) throws IOException {
    WorkbookWriter book = new WorkbookWriter(title);
    LiveFormulas live = new LiveFormulas(book.workbook(), dialect);
    switch (this) {
      case GENERATOR -> TemplateSheets.generator(book, live, job);
      case PRICING -> TemplateSheets.pricing(book, live);
      case OWN_PAYOFF -> TemplateSheets.ownPayoff(book, live);
      case REAL_OPTION -> RealOptionTemplate.write(book, live);
      case TRADES -> TradeTemplate.write(book);
      case NPV -> ExampleModels.npv(book).finish(live, job);
      case COST -> ProjectModels.cost(book).finish(live, job);
      case SCHEDULE -> ProjectModels.schedule(book).finish(live, job);
      case ORDER -> ExampleModels.order(book).finish(live, job);
      case RETIREMENT -> ExampleModels.retirement(book).finish(live, job);
      case AUTOCALLABLE -> ValuationModels.autocallable(book).finish(live, job);
      case TSR -> ValuationModels.award(book).finish(live, job);
      case EARN_OUT -> ValuationModels.earnOut(book).finish(live, job);
    }
    live.finish();
    book.write(out, job);
  }
}
