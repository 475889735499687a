package org.libhpso;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Names the platform as the jar's folders do: linux-x64, linux-musl-arm64, osx-arm64, win-x64. */
final class Platform {
  private Platform() {}

  static String current() {
    String osName = System.getProperty("os.name");
    return name(osName, System.getProperty("os.arch"), osName.equals("Linux") && runsOnMusl());
  }

  static String name(String osName, String osArch, boolean musl) {
    String system = osName.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    if (system.startsWith("mac")) {
      system = "osx";
    } else if (system.startsWith("windows")) {
      system = "win";
    } else if (musl) {
      system += "-musl";
    }
    String processor = osArch.toLowerCase(Locale.ROOT);
    if (processor.equals("amd64") || processor.equals("x86_64")) {
      processor = "x64";
    } else if (processor.equals("aarch64")) {
      processor = "arm64";
    }
    return system + "-" + processor;
  }

  /** What counts is the JVM's own C library: a system may have both. */
  private static boolean runsOnMusl() {
    String mapped = read("/proc/self/maps");
    // Without /proc, the launcher's header names its dynamic loader.
    String evidence =
        mapped.isEmpty() ? read(System.getProperty("java.home") + "/bin/java") : mapped;
    return evidence.contains("/ld-musl-") || evidence.contains("-linux-musl/libc.so");
  }

  /** Empty if the file cannot be read. */
  private static String read(String path) {
    // Unlike a channel, this stream also works on an interrupted thread.
    try (InputStream file = new FileInputStream(path)) {
      return new String(file.readAllBytes(), StandardCharsets.ISO_8859_1);
    } catch (IOException | SecurityException unreadable) {
      return "";
    }
  }
}
