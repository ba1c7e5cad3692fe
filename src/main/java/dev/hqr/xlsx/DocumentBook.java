package dev.hqr.xlsx;

import dev.hqr.core.Job;
import dev.hqr.report.Bars;
import dev.hqr.report.Block;
import dev.hqr.report.Document;
import dev.hqr.report.Histogram;
import dev.hqr.report.Plot;
import dev.hqr.report.Table;
import dev.hqr.report.Text;
import dev.hqr.report.Tornado;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.poi.ss.util.WorkbookUtil;

/**
 * Writes a document as a workbook: a sheet for each section, and its data on hidden sheets before
 * the last.
 */
public final class DocumentBook {
  private static final int CHART_ROWS = 16;

  private DocumentBook() {}

  public static void write(Document document, OutputStream out, Job job) throws IOException {
    WorkbookWriter book = new WorkbookWriter(document.title());
    List<Document.Section> sections = document.sections();
    String last = "";
    for (int i = 0; i < sections.size(); i++) {
      job.part(0, 0.7).report((double) i / sections.size());
      last =
          WorkbookUtil.createSafeSheetName(
                  sections.get(i).name().replaceAll("[\\p{Cc}\\p{So}']", " "))
              .strip();
      ReportSheet page = book.page(last);
      if (sections.get(i).onePage()) {
        page.fitOnePage();
      }
      sections.get(i).blocks().forEach(block -> write(block, book, page));
    }
    document.data().forEach(table -> book.hiddenSheet(table.title(), StreamedRows.of(table)));
    book.endWith(last);
    book.write(out, job.part(0.7, 1));
  }

  private static void write(Block block, WorkbookWriter book, ReportSheet page) {
    BarCharts bars = new BarCharts(page.sheet(), book.charts().data());
    if (block instanceof Text text) {
      page.text(text);
    } else if (block instanceof Table table) {
      page.table(table);
    } else if (block instanceof Plot plot) {
      book.charts().draw(page.sheet(), plot, page.room(CHART_ROWS));
    } else if (block instanceof Histogram histogram) {
      bars.draw(histogram, page.room(CHART_ROWS));
    } else if (block instanceof Tornado tornado) {
      bars.draw(tornado, page.room(6 + tornado.bars().size()));
    } else if (block instanceof Bars plain) {
      bars.draw(plain, page.room(5 + plain.values().length));
    }
  }
}
