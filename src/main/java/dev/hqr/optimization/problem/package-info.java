/** What is to be optimised, from the options, the workbook's own names, or Solver's. */
package dev.hqr.optimization.problem;
