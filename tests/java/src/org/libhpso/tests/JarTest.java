package org.libhpso.tests;

import static org.junit.jupiter.api.Assertions.*;

import java.lang.module.ModuleDescriptor.Version;
import java.lang.module.ModuleFinder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** What the package promises about its content. */
class JarTest {
  private static final int JAVA_11_CLASS_VERSION = 55;

  @Test
  void keepsEveryRecordedSignature() throws Exception {
    List<String> recorded = Files.readAllLines(PublicApi.BASELINE);
    assertFalse(recorded.isEmpty());
    recorded.removeAll(PublicApi.signatures());
    assertEquals(List.of(), recorded, "removed or changed");
  }

  @Test
  void exposesNothingOfSwig() throws Exception {
    for (String signature : PublicApi.signatures()) {
      assertFalse(signature.matches(".*(SWIG|HpsoNative|hpso_).*"), signature);
    }
  }

  @Test
  void isANamedModule() {
    assertTrue(ModuleFinder.of(Build.JAR).find("org.libhpso").isPresent());
  }

  @Test
  void holdsBytecodeForJava11WithoutFinalizersAndTheNotices() throws Exception {
    try (ZipFile jar = new ZipFile(Build.JAR.toFile())) {
      assertNotNull(jar.getEntry("META-INF/THIRD_PARTY_NOTICES"));
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")) {
          byte[] code = jar.getInputStream(entry).readAllBytes();
          assertEquals(JAVA_11_CLASS_VERSION, ByteBuffer.wrap(code).getShort(6), entry.getName());
          assertFalse(new String(code, StandardCharsets.ISO_8859_1).contains("finalize"));
        }
      }
    }
  }

  @Test
  void asksForAProtobufWithoutTheKnownStackOverflow() throws Exception {
    String pom = Files.readString(Path.of(Build.JAR.toString().replaceAll("jar$", "pom")));
    Matcher version = Pattern.compile("protobuf-java</artifactId>\\s*<version>(.*)<").matcher(pom);
    assertTrue(version.find(), pom);
    String fixed = version.group(1).startsWith("3.") ? "3.25.5" : "4.28.2";
    assertTrue(Version.parse(version.group(1)).compareTo(Version.parse(fixed)) >= 0, pom);
  }

  @Test
  void comesWithItsJavadoc() throws Exception {
    try (ZipFile jar = new ZipFile(Build.JAR.toString().replaceAll("\\.jar$", "-javadoc.jar"))) {
      assertNotNull(jar.getEntry("org/libhpso/Solver.html"));
      assertNotNull(jar.getEntry("org/libhpso/v1/Instance.html"));
    }
  }

  @Test
  void comesWithItsSources() throws Exception {
    try (ZipFile jar = new ZipFile(Build.JAR.toString().replaceAll("\\.jar$", "-sources.jar"))) {
      for (String name : Set.of("org/libhpso/Solver.java", "org/libhpso/v1/Instance.java",
               "hpso/v1/instance.proto")) {
        assertNotNull(jar.getEntry(name), name);
      }
    }
  }
}
