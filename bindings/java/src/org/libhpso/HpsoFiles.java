package org.libhpso;

import com.google.protobuf.Message;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import org.libhpso.v1.Instance;
import org.libhpso.v1.Solution;

/**
 * Reads and writes instances and plans.
 *
 * <p>The extension tells the format: {@code .json}, {@code .pb} (binary) or {@code .txtpb}
 * (protobuf text). Any other gives an {@link IllegalArgumentException}. Text is read as UTF-8, or
 * as its byte-order mark says, and written as UTF-8. A write that fails leaves the old file as it
 * was. JSON goes through the native library, which the first such call loads.
 */
public final class HpsoFiles {
  private HpsoFiles() {}

  /**
   * Reads an instance. Whether it makes sense is for {@link Solver#validate} to tell.
   *
   * @param file where it is
   * @return the instance
   * @throws IOException if the file cannot be read
   * @throws HpsoException if the file does not hold an instance
   */
  public static Instance readInstance(Path file) throws IOException {
    return read(file, Instance.newBuilder()).build();
  }

  /**
   * Reads a plan. Whether it keeps the rules is for {@link Solver#check} to tell.
   *
   * @param file where it is
   * @return the plan
   * @throws IOException if the file cannot be read
   * @throws HpsoException if the file does not hold a plan
   */
  public static Solution readPlan(Path file) throws IOException {
    return read(file, Solution.newBuilder()).build();
  }

  /**
   * Writes an instance.
   *
   * @param file is created or replaced
   * @param instance what to write
   * @throws IOException if the file cannot be written
   * @throws HpsoException if the format would lose fields from a later release
   */
  public static void writeInstance(Path file, Instance instance) throws IOException {
    write(file, instance);
  }

  /**
   * Writes a plan.
   *
   * @param file is created or replaced
   * @param plan what to write
   * @throws IOException if the file cannot be written
   * @throws HpsoException if the format would lose fields from a later release
   */
  public static void writePlan(Path file, Solution plan) throws IOException {
    write(file, plan);
  }

  private static <B extends Message.Builder> B read(Path file, B builder) throws IOException {
    FileFormat.of(file).parse(Files.readAllBytes(file), file, builder);
    return builder;
  }

  private static void write(Path file, Message message) throws IOException {
    byte[] content = FileFormat.of(file).print(message);
    boolean exists = Files.exists(file);
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();
    if (!Files.isDirectory(target.getParent())) {
      throw new NoSuchFileException(file.toString(), null, "its directory does not exist");
    }
    if (exists && !(Files.isRegularFile(target) && Files.isWritable(target))) {
      Files.write(target, content); // a pipe takes it, and anything else says why not
      return;
    }
    Path draft = target.resolveSibling(".hpso-" + UUID.randomUUID());
    try {
      try (OutputStream stream = Files.newOutputStream(draft)) {
        if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        stream.write(content);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
