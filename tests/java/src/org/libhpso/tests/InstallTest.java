package org.libhpso.tests;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.libhpso.Solver;

/** Installs the package into an empty Maven project outside the checkout, and runs it there. */
class InstallTest {
  private static final String SOLVED = "STATUS_COMPLETE 3444.0 valid=true\n";
  @TempDir static Path project;
  /** The jars that Maven installed, and resolved from the package's POM. */
  private static String jars;

  @BeforeAll
  static void installAndCompile() throws Exception {
    Build.run(project, 0, List.of("cp", "-R", Build.SOURCE.resolve("tests/java/project/."), "."));
    Files.copy(Cases.file("cement-v4"), project.resolve("cement.json"));
    Build.run(project, 0,
        List.of(System.getProperty("hpso.maven"), "--batch-mode", "--quiet", "--offline",
            "-Daether.offline.protocols=file", "--settings", "settings.xml",
            "-Dmaven.repo.local=repository", "-Dlibhpso.version=" + Solver.version(),
            "-Dfile=" + Build.JAR, "-DpomFile=" + Build.JAR.toString().replaceAll("jar$", "pom"),
            "install:install-file", "compile"));
    try (Stream<Path> files = Files.walk(project.resolve("repository"))) {
      jars = files.map(Path::toString)
                 .filter(name -> name.matches(".*/(libhpso|protobuf-java)-[^/]*\\.jar"))
                 .collect(Collectors.joining(":"));
    }
  }

  @Test
  void solvesTheCementCaseWithOnlyTheLibrariesOfTheJar() throws Exception {
    Path temporary = Files.createDirectory(project.resolve("temporary")).toRealPath();
    String output = Build.run(project, 0, application("-Djava.io.tmpdir=" + temporary));
    assertTrue(output.contains(SOLVED), output);
    for (String name : List.of("libhpso_jni.so", "libhpso.so.1")) {
      assertTrue(output.contains("/" + name), output);
    }
    output.lines().filter(line -> line.startsWith("mapped ")).forEach(line -> {
      boolean runtime = line.matches(".*/lib(c|m|gcc_s|stdc\\+\\+)\\.so[^/]*");
      boolean jdk = line.contains(Build.JDK_TOOLS.getParent().toString());
      assertTrue(runtime || jdk || line.startsWith("mapped " + temporary), output);
    });
  }

  @Test
  void runsOnTheModulePath() throws Exception {
    String output = Build.run(project, 0,
        Build.java("--module-path", jars, "--add-modules", "org.libhpso", "-cp", "target/classes",
            "app.Main", "cement.json"));
    assertTrue(output.contains(SOLVED), output);
  }

  @Test
  void explainsANoexecTempDirectoryAndLoadsFromTheChosenOne() throws Exception {
    Files.createDirectory(project.resolve("noexec"));
    ProcessBuilder probe = new ProcessBuilder(withNoexec(List.of("true")));
    assumeTrue(probe.directory(project.toFile()).start().waitFor() == 0, "no mount namespaces");

    String failure = Build.run(project, 1, withNoexec(application("-Djava.io.tmpdir=noexec")));
    assertTrue(
        failure.contains("is mounted noexec, set the system property org.libhpso.tmpdir"), failure);
    String output = Build.run(project, 0,
        withNoexec(application("-Djava.io.tmpdir=noexec", "-Dorg.libhpso.tmpdir=chosen")));
    assertTrue(output.contains(SOLVED), output);
  }

  private static List<Object> application(Object... jvmOptions) {
    List<Object> command = Build.java(jvmOptions);
    command.addAll(List.of("-cp", "target/classes:" + jars, "app.Main", "cement.json"));
    return command;
  }

  /** The mount is private to the command, and ends with it. */
  private static List<String> withNoexec(List<?> command) {
    List<String> wrapped = new ArrayList<>(List.of("unshare", "--map-root-user", "--mount", "sh",
        "-c", "mount -t tmpfs -o noexec tmpfs noexec && exec \"$@\"", "sh"));
    command.forEach(word -> wrapped.add(word.toString()));
    return wrapped;
  }
}
