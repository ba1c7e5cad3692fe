package dev.hqr.xlsx;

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
public final class Styles {
  static final int INK = 0x1F3A5F;

  /** What a cell is for. */
  public enum Role {
    TITLE,
    HEADING,
    PROSE,
    NOTE,
    WARNING,
    CODE,
    HEADER,
    NUMBER_HEADER,
    TEXT,
    NUMBER,
    INPUT,
    PLAIN
  }

  private static final Map<Role, Integer> FILLS =
      Map.of(
          Role.HEADER,
          INK,
          Role.NUMBER_HEADER,
          INK,
          Role.WARNING,
          0xFFF4CE,
          Role.CODE,
          0xF3F4F6,
          Role.INPUT,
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

  public XSSFCellStyle get(Role role) {
    return get(role, "General");
  }

  public XSSFCellStyle get(Role role, String format) {
    return made.computeIfAbsent(
        role + format,
        key -> {
          XSSFCellStyle style = workbook.createCellStyle();

          style.setDataFormat(workbook.createDataFormat().getFormat(format));
          style.setVerticalAlignment(VerticalAlignment.CENTER);
          style.setWrapText(
              role == Role.PROSE
                  || role == Role.NOTE
                  || role == Role.WARNING
                  || role == Role.CODE
                  || role == Role.TEXT);
          if (role == Role.NUMBER || role == Role.NUMBER_HEADER || role == Role.INPUT) {
            style.setAlignment(HorizontalAlignment.RIGHT);
          }
          style.setQuotePrefixed(role == Role.CODE);
          style.setFont(
              switch (role) {
                case TITLE -> font("Calibri", 18, true, INK);
                case HEADING -> font("Calibri", 13, true, INK);
                case HEADER, NUMBER_HEADER -> font("Calibri", 11, true, 0xFFFFFF);
                case NOTE -> font("Calibri", 10, false, 0x555555);
                case CODE -> font("Consolas", 10, false, 0);
                default -> font("Calibri", 11, false, role == Role.INPUT ? 0x0000C0 : 0);
              });
          Optional.ofNullable(FILLS.get(role))
              .ifPresent(
                  colour -> {
                    style.setFillForegroundColor(opaque(colour));
                    style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
                  });
          if (role == Role.TEXT || role == Role.NUMBER || role == Role.INPUT) {
            style.setBorderBottom(BorderStyle.THIN);
            style.setBottomBorderColor(opaque(0xDDE1E6));
          }
          if (role == Role.TEXT || role == Role.HEADER) {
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
