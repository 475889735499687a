package org.libhpso.tests;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The public signatures of the jar, one to a line. Of a generated message only the name is listed:
 * its members follow from the schema, which has a baseline of its own.
 */
final class PublicApi {
  static final Path BASELINE = Build.SOURCE.resolve("tests/java/public-api.txt");

  private PublicApi() {}

  /** Adds the present signatures to the baseline. It removes none. */
  public static void main(String[] args) throws Exception {
    Set<String> lines = signatures();
    lines.addAll(Files.readAllLines(BASELINE));
    Files.write(BASELINE, lines);
  }

  static Set<String> signatures() throws IOException, ClassNotFoundException {
    Set<String> lines = new TreeSet<>();
    try (ZipFile jar = new ZipFile(Build.JAR.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (!entry.getName().endsWith(".class")) {
          continue;
        }
        String name = entry.getName().replaceAll("\\.class$", "").replace('/', '.');
        Class<?> type = Class.forName(name, false, PublicApi.class.getClassLoader());
        if (isExposed(type.getModifiers()) && !name.endsWith("Builder")) {
          lines.add(type.toGenericString());
          if (!type.getPackageName().equals("org.libhpso.v1")) {
            addMembers(type, lines);
          }
        }
      }
    }
    return lines;
  }

  private static void addMembers(Class<?> type, Set<String> lines) {
    if (type.getSuperclass() != null) {
      lines.add(type.getName() + " extends " + type.getSuperclass().getName());
    }
    for (Type implemented : type.getGenericInterfaces()) {
      lines.add(type.getName() + " implements " + implemented.getTypeName());
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      addIfExposed(constructor.getModifiers(), constructor.toGenericString(), lines);
    }
    for (Method method : type.getDeclaredMethods()) {
      addIfExposed(method.getModifiers(), method.toGenericString(), lines);
    }
    for (Field field : type.getDeclaredFields()) {
      addIfExposed(field.getModifiers(), field.toGenericString(), lines);
    }
  }

  private static void addIfExposed(int modifiers, String signature, Set<String> lines) {
    if (isExposed(modifiers)) {
      lines.add(signature);
    }
  }

  private static boolean isExposed(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
