package dev.hqr.setup;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * This copy of HQR, as setup and the doctor need to know it.
 *
 * @param serve the command that starts its server
 * @param extension its LibreOffice extension
 * @param certificateFiles the authority's certificate, then whatever else is made with it
 */
public record Installation(
    List<String> serve,
    int port,
    int httpsPort,
    String manifest,
    Path extension,
    List<Path> certificateFiles,
    Action makeCertificate) {
  /** Something that writes files. */
  public interface Action {
    void run() throws IOException;
  }

  Path authorityFile() {
    return certificateFiles.get(0);
  }

  Optional<X509Certificate> authority() {
    try (InputStream in = Files.newInputStream(authorityFile())) {
      return Optional.of(
          (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in));
    } catch (IOException | GeneralSecurityException missingOrDamaged) {
      return Optional.empty();
    }
  }

  /** The name by which the systems' stores know the authority. */
  String thumbprint() {
    try {
      return authority().isEmpty()
          ? "none"
          : DigestUtils.sha1Hex(authority().get().getEncoded()).toUpperCase(Locale.ROOT);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Whether an HQR server answers on this installation's port. */
  public boolean isRunning() {
    try {
      HttpURLConnection health =
          (HttpURLConnection)
              URI.create("http://127.0.0.1:" + port + "/api/v1/health")
                  .toURL()
                  .openConnection(Proxy.NO_PROXY);
      health.setConnectTimeout(2000);
      health.setReadTimeout(3000);
      try (InputStream in = health.getInputStream()) {
        return new String(in.readNBytes(4096), StandardCharsets.UTF_8).contains("\"name\":\"HQR\"");
      }
    } catch (IOException absent) {
      return false;
    }
  }
}
