/** Finds the best decision in a workbook under uncertainty, and measures what it is worth. */
package dev.hqr.optimization;
