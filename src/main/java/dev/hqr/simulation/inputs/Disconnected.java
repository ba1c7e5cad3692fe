package dev.hqr.simulation.inputs;

import dev.hqr.core.Names;
import dev.hqr.simulation.trace.Trace;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Draws that the model does not use as it was saved, and the changes that connect them.
 *
 * @param isSwitch true where a constant turns them off, and false where a macro copies them
 * @param changes as --set takes them
 */
public record Disconnected(boolean isSwitch, String finding, List<String> changes) {
  public static Optional<Disconnected> find(Trace trace) {
    return Switches.find(trace).or(() -> CopiedDraws.find(trace));
  }

  /** For a user who has yet to make the changes. */
  public String advice() {
    return finding + " To connect them, add " + options();
  }

  /** After HQR has made the changes itself. */
  public String applied() {
    return finding + " With nothing else to simulate, HQR connected them, as with " + options();
  }

  private String options() {
    return changes.stream()
        .map(change -> "--set " + Names.forShell(change.replaceFirst("^'([^'=]*)'!", "$1!")))
        .collect(Collectors.joining(" "));
  }
}
