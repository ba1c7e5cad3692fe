package dev.hqr.reports;

import java.util.List;

/**
 * What there is to show about one piece of work. The task pane and the workbook both draw it.
 *
 * @param formula the formula that gives the same figures, or empty text
 * @param tables the small tables, for the first page
 * @param sheets the long tables, each on a sheet of its own in a workbook
 */
public record Report(
    String title,
    String summary,
    String formula,
    List<String> warnings,
    List<Table> tables,
    List<Plot> plots,
    List<Table> sheets) {}
