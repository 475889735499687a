package org.libhpso.tests;

import static org.junit.jupiter.api.Assertions.*;
import static org.libhpso.tests.Cases.*;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.libhpso.v1.*;

/** Loads the jar afresh in each test, by class loaders that see no protobuf. */
class LoadingTest {
  private final Properties usualProperties = (Properties) System.getProperties().clone();
  @TempDir Path folder;

  // Reading them loads the libraries, which must not happen under a test's made-up properties.
  @BeforeAll
  static void readTheCases() {
    assertNotNull(CEMENT);
  }

  @AfterEach
  void restoreProperties() {
    System.setProperties(usualProperties);
  }

  @Test
  void loadsInTwoClassLoadersAtOnce() throws Throwable {
    try (URLClassLoader first = plainLoader(); URLClassLoader second = plainLoader()) {
      assertSolves(first);
      assertSolves(second);
      assertSolves(first);
    }
  }

  @Test
  void loadsFromAJarNestedInAFatJar() throws Throwable {
    assertSolves(new NestedJarLoader(folder));
  }

  @Test
  void loadsOnAnInterruptedThread() throws Throwable {
    ClassLoader loader = new NestedJarLoader(folder);
    Thread.currentThread().interrupt();
    newSolver(loader);
    assertTrue(Thread.interrupted());
    assertSolves(loader);
  }

  @Test
  void reportsBadInputWithoutProtobuf() throws Throwable {
    ClassLoader loader = new NestedJarLoader(folder);
    Throwable error = assertThrows(RuntimeException.class, () -> solve(loader, oneOrder("a", -1)));
    assertEquals("org.libhpso.HpsoException", error.getClass().getName());
    assertTrue(error.getMessage().contains("getDiagnosticsBytes"), error.getMessage());
  }

  @Test
  void namesAnUnsupportedPlatform() throws Throwable {
    ClassLoader loader = new NestedJarLoader(folder);
    System.setProperty("os.arch", "aarch64");
    System.setProperty("os.name", "Mac OS X");
    assertLoadFails(loader, "no native libraries for osx-arm64, only for linux-");
    System.setProperty("os.arch", "amd64");
    System.setProperty("os.name", "Windows 11");
    assertLoadFails(loader, "no native libraries for win-x64");
  }

  @Test
  void namesAnUnusableDirectoryThenLoadsFromAnotherAndLeavesNoFiles() throws Throwable {
    ClassLoader loader = new NestedJarLoader(folder);
    Path notADirectory = Files.createFile(folder.resolve("file"));
    System.setProperty("org.libhpso.tmpdir", notADirectory.toString());
    assertLoadFails(loader, "into " + notADirectory);
    Path chosen = folder.resolve("new ones/below");
    System.setProperty("org.libhpso.tmpdir", chosen.toString());
    assertSolves(loader);
    assertTrue(Files.readString(Path.of("/proc/self/maps")).contains(chosen.toString()));
    assertArrayEquals(new String[0], chosen.toFile().list());
  }

  @Test
  void namesAResourceThatRepackagingDropped() throws Throwable {
    NestedJarLoader loader = new NestedJarLoader(folder);
    loader.entries.keySet().removeIf(name -> name.endsWith("libhpso.so.1"));
    assertLoadFails(loader, "libhpso.so.1. If the jar was repackaged");
  }

  @Test
  void blamesADamagedLibraryAndNotTheDirectory() throws Throwable {
    NestedJarLoader loader = new NestedJarLoader(folder);
    // Enough of it is left for the JVM to read the header, but it is for no known processor.
    loader.entries.forEach((name, bytes) -> {
      if (name.endsWith("libhpso_jni.so")) {
        bytes[18] = -1;
      }
    });
    String message = assertLoadFails(loader, "libhpso_jni.so");
    assertFalse(message.contains("noexec"), message);
  }

  @Test
  void onWindowsRemovesWhatEarlierProcessesLeft() throws Throwable {
    NestedJarLoader loader = new NestedJarLoader(folder);
    Map.copyOf(loader.entries)
        .forEach(
            (name, bytes) -> loader.entries.put(name.replaceAll("linux-\\w+", "win-x64"), bytes));
    Process ended = new ProcessBuilder("true").start();
    ended.waitFor();
    String ours = "libhpso-" + ProcessHandle.current().pid();
    Path temporary = folder.resolve("temporary");
    for (String name :
        Set.of("libhpso-" + ended.pid() + "-1", ours + "-2", ours + "-3", "libhpso-notes")) {
      Files.createFile(Files.createDirectories(temporary.resolve(name)).resolve("libhpso.so.1"));
    }
    Files.setLastModifiedTime(temporary.resolve(ours + "-2"), FileTime.fromMillis(0));
    String link = "libhpso-" + ended.pid() + "-4";
    Files.createSymbolicLink(temporary.resolve(link), Path.of("libhpso-notes"));

    System.setProperty("os.name", "Windows 11");
    System.setProperty("os.arch", "amd64");
    System.setProperty("org.libhpso.tmpdir", temporary.toString());
    assertSolves(loader);
    assertEquals(Set.of(ours + "-3", "libhpso-notes", link), Set.of(temporary.toFile().list()));
    assertTrue(Files.exists(temporary.resolve("libhpso-notes/libhpso.so.1")));
  }

  private static URLClassLoader plainLoader() throws IOException {
    return new URLClassLoader(new URL[] {Build.JAR.toUri().toURL()}, null);
  }

  private static String assertLoadFails(ClassLoader loader, String phrase) {
    Throwable error =
        assertThrows(InvocationTargetException.class, () -> newSolver(loader)).getCause();
    assertInstanceOf(UnsatisfiedLinkError.class, error);
    assertTrue(error.getMessage().contains(phrase), error.getMessage());
    return error.getMessage();
  }

  private static void assertSolves(ClassLoader loader) throws Throwable {
    assertEquals(2.5, Solution.parseFrom(solve(loader, oneOrder("a", 1))).getCost());
  }

  private static Object newSolver(ClassLoader loader) throws ReflectiveOperationException {
    return loader.loadClass("org.libhpso.Solver").getConstructor().newInstance();
  }

  private static byte[] solve(ClassLoader loader, Instance instance) throws Throwable {
    Object solver = newSolver(loader);
    // Reflection would resolve every method of the class, and so ask for protobuf.
    MethodHandle solveBytes =
        MethodHandles.publicLookup()
            .in(solver.getClass())
            .findVirtual(solver.getClass(), "solveBytes",
                MethodType.methodType(byte[].class, byte[].class, byte[].class));
    return (byte[]) solveBytes.invoke(solver, instance.toByteArray(), steps(5, 1).toByteArray());
  }

  /** Like the launcher of a fat jar, it gives streams from a jar inside a jar, and never a file. */
  private static final class NestedJarLoader extends ClassLoader {
    private final Map<String, byte[]> entries = new HashMap<>();

    NestedJarLoader(Path folder) throws IOException {
      super(null);
      Path fatJar = folder.resolve("fat.jar");
      ZipEntry nested = new ZipEntry("lib/libhpso.jar");
      try (ZipOutputStream outer = new ZipOutputStream(Files.newOutputStream(fatJar))) {
        outer.setLevel(0);
        outer.putNextEntry(nested);
        Files.copy(Build.JAR, outer);
      }
      try (ZipFile outer = new ZipFile(fatJar.toFile());
           ZipInputStream inner = new ZipInputStream(outer.getInputStream(nested))) {
        for (ZipEntry entry = inner.getNextEntry(); entry != null; entry = inner.getNextEntry()) {
          entries.put(entry.getName(), inner.readAllBytes());
        }
      }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      byte[] code = entries.get(name.replace('.', '/') + ".class");
      if (code == null) {
        throw new ClassNotFoundException(name);
      }
      return defineClass(name, code, 0, code.length);
    }

    @Override
    public InputStream getResourceAsStream(String name) {
      return entries.containsKey(name) ? new ByteArrayInputStream(entries.get(name)) : null;
    }
  }
}
