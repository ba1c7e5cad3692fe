package dev.hqr.workbook;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.hqr.functions.Cells;
import dev.hqr.math.Checks;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A growing run of UTF-8, without the locks of a stream. */
final class Bytes {
  private byte[] data;
  private int size;

  Bytes(int capacity) {
    data = new byte[capacity];
  }

  byte[] data() {
    return data;
  }

  int size() {
    return size;
  }

  Bytes add(byte[] more) {
    makeRoom(more.length);
    System.arraycopy(more, 0, data, size, more.length);
    size += more.length;
    return this;
  }

  Bytes add(String text) {
    return add(text.getBytes(StandardCharsets.UTF_8));
  }

  /** The shortest decimal that reads back as the same double. */
  Bytes add(double number) {
    return add(
        number == Math.rint(Checks.finite(number))
            ? Cells.text(number)
            : NumberOutput.toString(number, true));
  }

  private void makeRoom(int more) {
    if (size + more > data.length) {
      data = Arrays.copyOf(data, 2 * (size + more));
    }
  }
}
