package dev.hqr.cli;

import java.io.PrintWriter;
import java.util.function.DoubleConsumer;

/** A progress bar on a terminal. Elsewhere, long work prints a line at each tenth. */
final class ProgressBar implements DoubleConsumer, AutoCloseable {
  private static final int WIDTH = 40;
  private static final long QUIET_ON_TERMINAL = 300_000_000;
  private static final long QUIET_ELSEWHERE = 3_000_000_000L;

  private final PrintWriter err;
  private final boolean terminal;
  private final long start = System.nanoTime();
  private int shown = -1;

  ProgressBar(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  @Override
  public synchronized void accept(double share) {
    int percent = (int) (100 * share);
    boolean due = terminal ? percent > shown : percent / 10 > shown / 10;
    if (due && System.nanoTime() - start > (terminal ? QUIET_ON_TERMINAL : QUIET_ELSEWHERE)) {
      shown = percent;
      int filled = WIDTH * percent / 100;
      err.print(
          terminal
              ? "\r[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + percent + "%"
              : percent + "% done\n");
      err.flush();
    }
  }

  @Override
  public synchronized void close() {
    if (terminal && shown >= 0) {
      err.print("\r" + " ".repeat(WIDTH + 8) + "\r");
      err.flush();
    }
  }
}
