package dev.hqr.app.server;

import dev.hqr.report.Document;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** The last few reports that the page may yet ask to have written. */
final class KeptDocuments {
  private static final int MOST = 16;

  private final Map<String, Document> kept = new LinkedHashMap<>();

  /** Gives its id. */
  synchronized String keep(Document document) {
    if (kept.size() == MOST) {
      kept.remove(kept.keySet().iterator().next());
    }
    String id = UUID.randomUUID().toString();
    kept.put(id, document);
    return id;
  }

  synchronized Document find(String id) {
    return Optional.ofNullable(kept.get(id))
        .orElseThrow(
            () -> new Refusal(404, "HQR no longer has that result. Run the search again."));
  }
}
