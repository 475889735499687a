package org.libhpso;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Unpacks the native libraries from the jar and loads them.
 *
 * <p>They are read as resources, so it does not matter how the jar is nested. Each class loader
 * unpacks into a private folder of its own, because a JVM lends one library file to only one.
 */
final class NativeLibraries {
  private static final String DIRECTORY_PROPERTY = "org.libhpso.tmpdir";
  private static final String RESOURCES = "/org/libhpso/native/";
  private static boolean loaded;

  private NativeLibraries() {}

  /** Not a static initializer, so that every failed attempt says why, and a later one may work. */
  static synchronized void load() {
    if (loaded) {
      return;
    }
    String platform = Platform.current();
    String parent = System.getProperty(DIRECTORY_PROPERTY, System.getProperty("java.io.tmpdir"));
    try {
      // Each library comes after those that it needs, so the JNI wrapper is last.
      unpackAndLoad(platform, lines(open(platform, "libraries.txt")), parent);
    } catch (IOException | InvalidPathException e) {
      throw failure("libhpso could not unpack its native libraries into " + parent + " (" + e
              + "). Set the system property " + DIRECTORY_PROPERTY + " to a writable directory.",
          e);
    }
    loaded = true;
  }

  private static void unpackAndLoad(String platform, List<String> names, String parent)
      throws IOException {
    boolean windows = platform.startsWith("win-");
    try (LibraryFolder folder = LibraryFolder.createIn(Path.of(parent))) {
      if (windows) {
        folder.removeAbandonedSiblings(names);
      }
      for (String name : names) {
        try (InputStream library = open(platform, name)) {
          folder.add(name, library);
        }
      }
      // Only Windows does not look beside a library for those that it needs.
      for (String name : windows ? names : names.subList(names.size() - 1, names.size())) {
        link(platform, folder.resolve(name));
      }
    }
  }

  private static List<String> lines(InputStream resource) throws IOException {
    try (resource) {
      String text = new String(resource.readAllBytes(), StandardCharsets.UTF_8);
      return text.lines().collect(Collectors.toList());
    }
  }

  private static InputStream open(String platform, String name) throws IOException {
    String resource = RESOURCES + platform + "/" + name;
    InputStream stream = NativeLibraries.class.getResourceAsStream(resource);
    if (stream != null) {
      return stream;
    }
    InputStream list = NativeLibraries.class.getResourceAsStream(RESOURCES + "platforms.txt");
    List<String> packed = list == null ? List.of(platform) : lines(list);
    if (packed.contains(platform)) {
      throw new UnsatisfiedLinkError("This libhpso jar lacks " + resource
          + ". If the jar was repackaged, keep its resources.");
    }
    throw new UnsatisfiedLinkError("This libhpso jar has no native libraries for " + platform
        + ", only for " + String.join(", ", packed) + ".");
  }

  private static void link(String platform, Path library) {
    try {
      System.load(library.toString());
    } catch (UnsatisfiedLinkError e) {
      throw failure("libhpso could not load its native libraries for " + platform + " ("
              + e.getMessage() + ")." + advice(library, String.valueOf(e.getMessage())),
          e);
    }
  }

  private static String advice(Path library, String linkerMessage) {
    // A noexec mount accepts the mode, but not its use.
    if (library.toFile().setExecutable(true) && !library.toFile().canExecute()) {
      return " " + library.getParent().getParent() + " is mounted noexec, set the system property "
          + DIRECTORY_PROPERTY + " to a directory that is not.";
    }
    if (linkerMessage.matches("(?s).*version .(GLIBC|CXXABI).*not found.*")) {
      return " This system's C or C++ runtime is older than the one that they were built for.";
    }
    return "";
  }

  private static UnsatisfiedLinkError failure(String message, Throwable cause) {
    UnsatisfiedLinkError error = new UnsatisfiedLinkError(message);
    error.initCause(cause);
    return error;
  }
}
