/** The solvers. They see numbers only: ranges, an objective to lower, and constraints. */
package dev.hqr.optimization.search;
