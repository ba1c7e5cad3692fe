/** A report as one HTML file, which needs no other and prints well. */
package dev.hqr.report.html;
