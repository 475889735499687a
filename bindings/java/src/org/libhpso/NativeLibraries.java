package org.libhpso;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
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
      unpackAndLoad(platform, libraryNames(platform), parent);
    } catch (IOException | InvalidPathException e) {
      throw failure("libhpso could not unpack its native libraries into " + parent + " (" + e
              + "). Set the system property " + DIRECTORY_PROPERTY + " to a writable directory.",
          e);
    }
    loaded = true;
  }

  /** Each library comes after those that it needs, so the JNI wrapper is last. */
  private static List<String> libraryNames(String platform) throws IOException {
    try (InputStream list = open(platform, "libraries.txt")) {
      String text = new String(list.readAllBytes(), StandardCharsets.UTF_8);
      return text.lines().collect(Collectors.toList());
    }
  }

  private static void unpackAndLoad(String platform, List<String> names, String parent)
      throws IOException {
    Path root = Path.of(parent).toAbsolutePath();
    if (!Files.isDirectory(root)) {
      Files.createDirectories(root);
    }
    Path folder = Files.createTempDirectory(root, "libhpso-");
    try {
      for (String name : names) {
        // Unlike a channel, this stream also works on an interrupted thread.
        try (InputStream library = open(platform, name);
             OutputStream file = new FileOutputStream(folder.resolve(name).toFile())) {
          library.transferTo(file);
        }
      }
      // Only Windows does not look beside a library for those that it needs.
      int first = platform.startsWith("win-") ? 0 : names.size() - 1;
      names.subList(first, names.size()).forEach(name -> link(folder.resolve(name)));
    } finally {
      // Loaded libraries need their files no more, and a killed JVM would leave them behind.
      names.forEach(name -> folder.resolve(name).toFile().delete());
      folder.toFile().delete();
    }
  }

  private static InputStream open(String platform, String name) {
    String resource = "/org/libhpso/native/" + platform + "/" + name;
    InputStream stream = NativeLibraries.class.getResourceAsStream(resource);
    if (stream == null) {
      throw new UnsatisfiedLinkError("This libhpso jar has no native libraries for " + platform
          + ": it lacks " + resource + ". Build libhpso on that platform, or, if the jar was"
          + " repackaged, keep its resources.");
    }
    return stream;
  }

  private static void link(Path library) {
    try {
      System.load(library.toString());
    } catch (UnsatisfiedLinkError e) {
      throw failure("libhpso could not load its native libraries (" + e.getMessage() + "). If "
              + library.getParent().getParent() + " is mounted noexec, set the system property "
              + DIRECTORY_PROPERTY + " to a directory that is not.",
          e);
    }
  }

  private static UnsatisfiedLinkError failure(String message, Throwable cause) {
    UnsatisfiedLinkError error = new UnsatisfiedLinkError(message);
    error.initCause(cause);
    return error;
  }
}
