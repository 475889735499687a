package org.libhpso.tests;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.libhpso.v1.Instance;
import org.libhpso.v1.SolveOptions;

/** Where the build put things, and how to run programs. */
final class Build {
  static final Path SOURCE = Path.of(System.getProperty("hpso.source"));
  static final Path JAR = Path.of(System.getProperty("hpso.jar"));
  static final Path PROTOBUF = Path.of(System.getProperty("hpso.protobuf"));
  static final Path JDK_TOOLS = Path.of(System.getProperty("java.home"), "bin");

  private Build() {}

  /** The command for a JVM that starts quickly. */
  static List<Object> java(Object... arguments) {
    List<Object> command = new ArrayList<>(
        List.of(JDK_TOOLS.resolve("java"), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of(arguments));
    return command;
  }

  /** The command for a main class of the tests. */
  static List<Object> javaMain(Class<?> main, Object... jvmOptions) {
    List<Object> command = java(jvmOptions);
    for (String name : List.of("hpso.source", "hpso.jar", "hpso.protobuf")) {
      command.add("-D" + name + "=" + System.getProperty(name));
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    return command;
  }

  /** Solves from C into plan.pb, and returns the nanoseconds of each call. */
  static long[] solveFromC(Path folder, Instance instance, SolveOptions options, int calls)
      throws Exception {
    Files.write(folder.resolve("instance.pb"), instance.toByteArray());
    Files.write(folder.resolve("options.pb"), options.toByteArray());
    String program = System.getProperty("hpso.c");
    String times = run(folder, 0, List.of(program, "instance.pb", "options.pb", "plan.pb", calls));
    return times.lines().mapToLong(Long::parseLong).toArray();
  }

  /** Returns all that the command prints, and fails if it ends with another status. */
  static String run(Path folder, int status, List<?> command)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile(folder, "output", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command.stream().map(Object::toString).collect(Collectors.toList()));
    builder.directory(folder.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().keySet().removeAll(List.of("LD_LIBRARY_PATH", "CLASSPATH"));
    builder.environment().put("JAVA_HOME", JDK_TOOLS.getParent().toString());
    builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    Process process = builder.start();
    try {
      int actual = process.waitFor();
      String output = Files.readString(log, StandardCharsets.UTF_8);
      if (actual != status) {
        throw new AssertionError(command + " ended with " + actual + ":\n" + output);
      }
      return output;
    } finally {
      process.destroyForcibly();
      Files.delete(log);
    }
  }
}
