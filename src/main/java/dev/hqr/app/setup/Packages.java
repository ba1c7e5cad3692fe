package dev.hqr.app.setup;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.file.StandardDeleteOption;

/** Compares and removes installed packages. */
final class Packages {
  private Packages() {}

  static boolean areSame(Path one, Path other) {
    try {
      return Files.isDirectory(Program.packageAt(other).runtime())
          && Files.mismatch(Program.packageAt(one).jar(), Program.packageAt(other).jar()) < 0;
    } catch (IOException missing) {
      return false;
    }
  }

  static void remove(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try {
        // Only Windows refuses to delete a read-only file, such as the runtime's class archive.
        if (File.separatorChar == '\\') {
          PathUtils.deleteDirectory(folder, StandardDeleteOption.OVERRIDE_READ_ONLY);
        } else {
          PathUtils.deleteDirectory(folder);
        }
      } catch (IOException inUse) {
        throw new IOException(
            "Could not delete " + folder + ". Delete it yourself once HQR has stopped.", inUse);
      }
    }
  }

  /**
   * Windows does not let a program delete itself. A script does it once this process has ended,
   * with the folder above if that is then empty. Ping is cmd's way to wait.
   */
  static void removeLater(Path folder, Computer computer) throws IOException {
    Path script = Files.createTempFile("hqr-remove-", ".cmd");
    Files.writeString(
        script,
        """
        @echo off
        chcp 65001 >nul
        set tries=0
        :again
        ping -n 3 127.0.0.1 >nul
        rmdir /s /q %1$s
        set /a tries+=1
        if exist %1$s if %%tries%% lss 30 goto again
        rmdir %2$s
        del "%%~f0"
        """
            .formatted(
                Login.quoted(computer.os(), folder.toString()),
                Login.quoted(computer.os(), folder.resolve("..").normalize().toString()))
            .replace("\n", "\r\n"));
    // It starts in the temporary folder, so cmd meets no path that it could misread.
    computer.shell().launch(List.of("cmd", "/c", ".\\" + script.getFileName()));
  }
}
