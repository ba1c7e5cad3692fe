package dev.hqr.workbook;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTFont;

/** The workbook's few cell styles, each made once. */
final class Styles {
  static final int INK = 0x1F3A5F;

  /** What a cell is for. */
  enum Look {
    TITLE,
    HEADING,
    PROSE,
    WARNING,
    CODE,
    HEADER,
    NUMBER_HEADER,
    TEXT,
    NUMBER,
    INPUT,
    PLAIN
  }

  private static final Map<Look, Integer> FILLS =
      Map.of(
          Look.HEADER,
          INK,
          Look.NUMBER_HEADER,
          INK,
          Look.WARNING,
          0xFFF4CE,
          Look.CODE,
          0xF3F4F6,
          Look.INPUT,
          0xE8F1FB);

  private final XSSFWorkbook workbook;
  private final Map<String, XSSFCellStyle> made = new HashMap<>();

  Styles(XSSFWorkbook workbook) {
    this.workbook = workbook;
    workbook.getFontAt(0).getCTFont().set(font("Calibri", 11, false, 0).getCTFont());
  }

  static byte[] rgb(int colour) {
    return new byte[] {(byte) (colour >> 16), (byte) (colour >> 8), (byte) colour};
  }

  /** A cell's colour must have its alpha byte. */
  private static XSSFColor opaque(int colour) {
    return new XSSFColor(ByteBuffer.allocate(4).putInt(0xFF000000 | colour).array());
  }

  XSSFCellStyle get(Look look) {
    return get(look, "General");
  }

  XSSFCellStyle get(Look look, String format) {
    return made.computeIfAbsent(
        look + format,
        key -> {
          XSSFCellStyle style = workbook.createCellStyle();

          style.setDataFormat(workbook.createDataFormat().getFormat(format));
          style.setVerticalAlignment(VerticalAlignment.CENTER);
          style.setWrapText(
              look == Look.PROSE || look == Look.WARNING || look == Look.CODE || look == Look.TEXT);
          if (look == Look.NUMBER || look == Look.NUMBER_HEADER || look == Look.INPUT) {
            style.setAlignment(HorizontalAlignment.RIGHT);
          }
          style.setQuotePrefixed(look == Look.CODE);
          style.setFont(
              switch (look) {
                case TITLE -> font("Calibri", 18, true, INK);
                case HEADING -> font("Calibri", 13, true, INK);
                case HEADER, NUMBER_HEADER -> font("Calibri", 11, true, 0xFFFFFF);
                case CODE -> font("Consolas", 10, false, 0);
                default -> font("Calibri", 11, false, look == Look.INPUT ? 0x0000C0 : 0);
              });
          Optional.ofNullable(FILLS.get(look))
              .ifPresent(
                  colour -> {
                    style.setFillForegroundColor(opaque(colour));
                    style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
                  });
          if (look == Look.TEXT || look == Look.NUMBER || look == Look.INPUT) {
            style.setBorderBottom(BorderStyle.THIN);
            style.setBottomBorderColor(opaque(0xDDE1E6));
          }
          if (look == Look.TEXT || look == Look.HEADER) {
            style.setAlignment(HorizontalAlignment.LEFT);
            style.setIndention((short) 1);
          }

          return style;
        });
  }

  /** A format that shows a number's useful digits. The cell keeps them all. */
  static String format(double value) {
    double size = Math.abs(value);
    if (value == Math.rint(value) && size < 1e11) {
      return "#,##0";
    }
    return size < 1e-3 || size >= 1e9 ? "0.00E+00" : size < 1e4 ? "0.0#######" : "#,##0.00";
  }

  /**
   * Built from nothing, since Microsoft's validator wants an order that POI's default font lacks.
   */
  private XSSFFont font(String name, double points, boolean bold, int colour) {
    XSSFFont font = workbook.createFont();
    CTFont ordered = CTFont.Factory.newInstance();
    if (bold) {
      ordered.addNewB();
    }
    ordered.addNewSz().setVal(points);
    ordered.addNewColor().setRgb(opaque(colour).getARGB());
    ordered.addNewName().setVal(name);
    ordered.addNewFamily().setVal(name.equals("Consolas") ? 3 : 2);
    font.getCTFont().set(ordered);
    return font;
  }
}
