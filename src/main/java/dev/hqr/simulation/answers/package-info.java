/** What an analyst asks of the trials: percentiles, limits, and the lines of a total. */
package dev.hqr.simulation.answers;
