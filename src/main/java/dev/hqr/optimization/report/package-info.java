/** An optimisation for a reader: the terminal, the page, the CSV and the report. */
package dev.hqr.optimization.report;
