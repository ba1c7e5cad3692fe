package dev.hqr.app.exports;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.report.Document;
import dev.hqr.report.html.HtmlDocument;
import dev.hqr.xlsx.DocumentBook;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;

/** The kinds of file that a report is written as. */
public enum DocumentFormat {
  XLSX,
  HTML;

  /** By a file's ending. */
  public static DocumentFormat of(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(XLSX.ending()) ? XLSX : HTML;
  }

  public String ending() {
    return "." + Checks.label(this);
  }

  public void write(Document document, OutputStream out, Job job) throws IOException {
    if (this == XLSX) {
      DocumentBook.write(document, out, job);
    } else {
      HtmlDocument.write(document, out);
    }
  }
}
