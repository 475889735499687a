package org.libhpso.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.*;
import static org.libhpso.tests.Cases.*;

import com.google.protobuf.UnknownFieldSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.libhpso.*;
import org.libhpso.v1.*;

class FilesTest {
  private static final Instance SAMPLE = oneOrder("Ålesund \"港\" \\ 🚢\n", 0.1);
  @TempDir Path folder;

  @Test
  void readsBackWhatItWritesInEveryFormat() throws IOException {
    try (Solver solver = new Solver()) {
      Solution plan = solver.solve(SAMPLE, steps(10, 1));
      for (String name : List.of("a.json", "a.pb", "a.txtpb")) {
        Path file = folder.resolve(name);
        HpsoFiles.writeInstance(file, SAMPLE);
        assertEquals(SAMPLE, HpsoFiles.readInstance(file), name);
        HpsoFiles.writePlan(file, plan);
        assertEquals(plan, HpsoFiles.readPlan(file), name);
      }
    }
    assertEquals(Set.of("a.json", "a.pb", "a.txtpb"), Set.of(folder.toFile().list()));
  }

  @Test
  void opensTheStoredFilesOfVersion1() throws IOException {
    for (String name : List.of("cement", "every-field")) {
      String stem = Build.SOURCE.resolve("tests/compatibility/v1/" + name).toString();
      assertEquals(HpsoFiles.readInstance(Path.of(stem + ".instance.pb")),
          HpsoFiles.readInstance(Path.of(stem + ".instance.json")));
      assertEquals(HpsoFiles.readPlan(Path.of(stem + ".plan.pb")),
          HpsoFiles.readPlan(Path.of(stem + ".plan.json")));
    }
  }

  @Test
  void followsAByteOrderMark() throws IOException {
    for (String name : List.of("a.json", "a.txtpb")) {
      Path file = folder.resolve(name);
      HpsoFiles.writeInstance(file, SAMPLE);
      String text = "\uFEFF" + Files.readString(file).replace("\n", "\r\n");
      for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
        Files.write(file, text.getBytes(encoding));
        assertEquals(SAMPLE, HpsoFiles.readInstance(file), name + " in " + encoding);
      }
    }
  }

  @Test
  void namesTheCauseOfAnUnreadableFile() throws IOException {
    assertRefused("a.json", "{\n\"name\":\"Å\"}", "not UTF-8; save it as UTF-8", "line 2");
    assertRefused("a.json", "{\0}\0", "UTF-16 without a byte-order mark");
    assertRefused("a.json", "", "found the end of the file");
    assertRefused("a.pb", "{}", "not a binary Instance");
    assertRefused("a.txtpb", "name: 'a'\nname: 'b'", "a.txtpb:2:");
    assertThrows(NoSuchFileException.class, () -> HpsoFiles.readPlan(folder.resolve("no.pb")));
    assertThrows(IllegalArgumentException.class, () -> HpsoFiles.readPlan(folder.resolve("a.xml")));
  }

  @Test
  void keepsTheOldFileRatherThanDropAFieldOfALaterRelease() throws IOException {
    UnknownFieldSet.Field value = UnknownFieldSet.Field.newBuilder().addVarint(1).build();
    Instance.Builder later = SAMPLE.toBuilder();
    later.getCustomersBuilder(0).setUnknownFields(
        UnknownFieldSet.newBuilder().addField(999, value).build());
    for (String name : List.of("a.json", "a.txtpb")) {
      Path file = Files.writeString(folder.resolve(name), "old");
      HpsoException error =
          assertThrows(HpsoException.class, () -> HpsoFiles.writeInstance(file, later.build()));
      assertEquals("customers[0]", error.getDiagnostics().getErrors(0).getPath());
      assertEquals("old", Files.readString(file));
    }
    HpsoFiles.writeInstance(folder.resolve("a.pb"), later.build());
    assertEquals(later.build(), HpsoFiles.readInstance(folder.resolve("a.pb")));
  }

  @Test
  void leavesOutOfTextWhatALaterReleaseAddsToSearchAndWarnings() throws IOException {
    UnknownFieldSet newer =
        UnknownFieldSet.newBuilder()
            .addField(999, UnknownFieldSet.Field.newBuilder().addVarint(1).build())
            .build();
    Solution.Builder plan = Solution.newBuilder();
    plan.getSearchBuilder().addHistoryBuilder().setCost(3);
    plan.addWarningsBuilder().setMessage("m");
    Solution known = plan.build();
    plan.getSearchBuilder().getHistoryBuilder(0).setUnknownFields(newer);
    plan.getWarningsBuilder(0).setUnknownFields(newer);
    for (String name : List.of("a.json", "a.txtpb")) {
      HpsoFiles.writePlan(folder.resolve(name), plan.build());
      assertEquals(known, HpsoFiles.readPlan(folder.resolve(name)));
    }
  }

  @Test
  void replacesAFileThroughItsLinkAndKeepsItsPermissions() throws IOException {
    Path file = Files.createFile(folder.resolve("a.pb"));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    HpsoFiles.writeInstance(Files.createSymbolicLink(folder.resolve("link.pb"), file), SAMPLE);
    assertEquals(SAMPLE, HpsoFiles.readInstance(file));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  void namesTheFileThatCannotBeWritten() throws IOException {
    Path directory = Files.createDirectory(folder.resolve("a.json"));
    for (Path file : List.of(directory, folder.resolve("missing/a.json"))) {
      IOException error =
          assertThrows(IOException.class, () -> HpsoFiles.writeInstance(file, SAMPLE));
      assertTrue(error.getMessage().contains("a.json"), error.getMessage());
    }
  }

  private void assertRefused(String name, String bytes, String... phrases) throws IOException {
    Path file = Files.write(folder.resolve(name), bytes.getBytes(ISO_8859_1));
    String message =
        assertThrows(HpsoException.class, () -> HpsoFiles.readInstance(file)).getMessage();
    assertTrue(message.contains(name), message);
    for (String phrase : phrases) {
      assertTrue(message.contains(phrase), message);
    }
  }
}
