package org.libhpso;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A private temporary folder for native libraries. Its name has the id of its process. */
final class LibraryFolder implements AutoCloseable {
  private static final String PREFIX = "libhpso-";
  private static final Pattern NAME = Pattern.compile(PREFIX + "([0-9]{1,18})-[0-9]+");
  private static final Duration LONGEST_UNPACKING = Duration.ofMinutes(10);

  private final Path path;
  private final List<String> added = new ArrayList<>();

  private LibraryFolder(Path path) {
    this.path = path;
  }

  static LibraryFolder createIn(Path parent) throws IOException {
    Path root = parent.toAbsolutePath();
    if (!Files.isDirectory(root)) {
      Files.createDirectories(root);
    }
    return new LibraryFolder(
        Files.createTempDirectory(root, PREFIX + ProcessHandle.current().pid() + "-"));
  }

  Path resolve(String name) {
    return path.resolve(name);
  }

  void add(String name, InputStream content) throws IOException {
    added.add(name);
    // Unlike a channel, this stream also works on an interrupted thread.
    try (OutputStream file = new FileOutputStream(resolve(name).toFile())) {
      content.transferTo(file);
    }
  }

  /** Loaded libraries need their files no more, and a killed JVM would leave them behind. */
  @Override
  public void close() {
    remove(path, added);
  }

  /**
   * Windows does not delete a loaded library, so each start removes those that earlier ones left.
   * It refuses again for those that are still in use.
   */
  void removeAbandonedSiblings(List<String> libraries) {
    try (
        DirectoryStream<Path> siblings = Files.newDirectoryStream(path.getParent(), PREFIX + "*")) {
      for (Path sibling : siblings) {
        if (isAbandoned(sibling)) {
          remove(sibling, libraries);
        }
      }
    } catch (IOException | DirectoryIteratorException | SecurityException e) {
      // Tidying up is no reason to fail.
    }
  }

  private boolean isAbandoned(Path sibling) {
    Matcher name = NAME.matcher(sibling.getFileName().toString());
    try {
      // Another user's folder could turn into a link while we delete in it.
      if (!name.matches() || !Files.isDirectory(sibling, LinkOption.NOFOLLOW_LINKS)
          || !Files.getOwner(sibling, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(path))) {
        return false;
      }
      Instant written = Files.getLastModifiedTime(sibling).toInstant();
      return ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()
          || written.plus(LONGEST_UNPACKING).isBefore(Instant.now());
    } catch (IOException removedMeanwhile) {
      return false;
    }
  }

  private static void remove(Path folder, List<String> names) {
    names.forEach(name -> folder.resolve(name).toFile().delete());
    folder.toFile().delete();
  }
}
