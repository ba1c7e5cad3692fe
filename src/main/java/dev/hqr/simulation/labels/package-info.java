/** What a cell is called, from the headers and descriptions round it. */
package dev.hqr.simulation.labels;
