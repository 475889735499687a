package org.libhpso;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Names the platform as the jar's folders do: linux-x64, linux-musl-arm64, osx-arm64, win-x64. */
final class Platform {
  private Platform() {}

  static String current() {
    return name(System.getProperty("os.name"), System.getProperty("os.arch"), runsOnMusl());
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

  private static boolean runsOnMusl() {
    try {
      return Files.readString(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1)
          .contains("/ld-musl-");
    } catch (IOException | SecurityException notLinux) {
      return false;
    }
  }
}
