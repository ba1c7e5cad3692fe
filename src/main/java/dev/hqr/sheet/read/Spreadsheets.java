package dev.hqr.sheet.read;

import dev.hqr.core.Checks;
import dev.hqr.core.DeepStack;
import dev.hqr.core.Job;
import dev.hqr.math.InputException;
import dev.hqr.sheet.model.Spreadsheet;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import org.apache.poi.poifs.filesystem.FileMagic;

/** Reads a workbook, whatever its file's name. No macro is run, and no link is followed. */
public final class Spreadsheets {
  public static final int MOST_BYTES = 64 << 20;

  static final String ENCRYPTED = "The workbook is encrypted. Save a copy without a password.";

  static final String TOO_OLD =
      "The workbook is from Excel 95 or earlier, which HQR cannot read. Open it, and save it as"
          + " .xlsx.";
  private static final byte[] SNAPSHOT = "{\"hqrSnapshot\":".getBytes(StandardCharsets.US_ASCII);

  private Spreadsheets() {}

  public static boolean isWorkbook(byte[] file) {
    return magic(file) == FileMagic.OOXML || magic(file) == FileMagic.OLE2;
  }

  private static FileMagic magic(byte[] file) {
    return FileMagic.valueOf(Arrays.copyOf(file, 64));
  }

  /**
   * Only what the file can cause is blamed on it. Any other exception is HQR's fault, and passes.
   */
  public static Spreadsheet read(byte[] file, Job job) {
    try {
      return readAny(file, job);
    } catch (InputException e) {
      // The field tells the add-in that reading Excel's cells may work where its file did not.
      InputException unreadable = new InputException("workbook", String.valueOf(e.getMessage()));
      unreadable.initCause(e.getCause());
      throw unreadable;
    }
  }

  private static Spreadsheet readAny(byte[] file, Job job) {
    Checks.require(file.length > 0, "", "The file is empty.");
    Checks.require(
        file.length <= MOST_BYTES,
        "",
        "The file is larger than 64 MB. Copy what you need to a workbook of its own.");
    Checks.require(
        !EnumSet.of(FileMagic.BIFF2, FileMagic.BIFF3, FileMagic.BIFF4).contains(magic(file)),
        "",
        TOO_OLD);
    boolean snapshot = Arrays.equals(Arrays.copyOf(file, SNAPSHOT.length), SNAPSHOT);
    Checks.require(
        snapshot || isWorkbook(file), "", "The file is not an .xlsx, .xlsm or .xls workbook.");
    return DeepStack.call(
        () -> {
          try {
            if (snapshot) {
              return Snapshot.read(file, job);
            }
            return magic(file) == FileMagic.OOXML ? Xlsx.read(file, job) : Xls.read(file, job);
          } catch (IOException e) {
            InputException damaged =
                new InputException(
                    "The file is damaged, or is not an ordinary workbook. Open it, and save it"
                        + " again as .xlsx.");
            damaged.initCause(e);
            throw damaged;
          }
        });
  }
}
