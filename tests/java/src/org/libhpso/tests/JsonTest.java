package org.libhpso.tests;

import static org.junit.jupiter.api.Assertions.*;
import static org.libhpso.v1.Diagnostic.Code.*;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.libhpso.*;
import org.libhpso.v1.*;

/** Holds the JSON mapping against protobuf's own JsonFormat, over every field of the schema. */
class JsonTest {
  private static final int MUTATIONS = Integer.getInteger("hpso.mutations", 3000);
  private static final List<Double> DOUBLES = List.of(0.0, 1.0, -0.1, 1e7, 1e-7, Double.MAX_VALUE,
      Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
  private static final List<String> STRINGS = List.of("", "a", "\"\\/\t\0", "<é港🚢>", "null", "1");
  private final Random random = new Random(1);
  private Path file;

  @BeforeEach
  void nameFile(@TempDir Path folder) {
    file = folder.resolve("a.json");
  }

  @Test
  void agreesWithJsonFormatOnRandomMessages() throws IOException {
    for (int round = 0; round < 40; round++) {
      JsonFormat.Printer printer =
          List.of(JsonFormat.printer(),
                  JsonFormat.printer().preservingProtoFieldNames().printingEnumsAsInts())
              .get(round % 2);
      Instance instance = fill(Instance.newBuilder()).build();
      assertEquals(instance, read(printer.print(instance)));
      HpsoFiles.writeInstance(file, instance);
      assertEquals(instance, readWithJsonFormat(Instance.newBuilder()));

      Solution plan = fill(Solution.newBuilder()).build();
      assertEquals(plan, HpsoFiles.readPlan(Files.writeString(file, printer.print(plan))));
      HpsoFiles.writePlan(file, plan);
      assertEquals(plan, readWithJsonFormat(Solution.newBuilder()));
    }
  }

  @Test
  void refusesDamagedTextOrReadsItAsJsonFormatDoes() throws IOException {
    String symbols = "{}[]\",:\\-+.eE019 ntu\né";
    int accepted = 0;
    String sample = "";
    for (int round = 0; round < MUTATIONS; round++) {
      if (round % 100 == 0) {
        sample = JsonFormat.printer().omittingInsignificantWhitespace().print(
            fill(Instance.newBuilder()));
      }
      int start = random.nextInt(sample.length());
      int end = Math.min(sample.length(), start + random.nextInt(3));
      char symbol = symbols.charAt(random.nextInt(symbols.length()));
      String text = sample.substring(0, start) + symbol + sample.substring(end);
      Files.write(file, text.getBytes("UTF-8"));
      try {
        Instance instance = HpsoFiles.readInstance(file);
        accepted++;
        // JsonFormat drops the sign of zero, and takes no trailing comma.
        if (!instance.toString().contains(": -0.0\n") && !text.contains(",]")
            && !text.contains(",}")) {
          assertEquals(readWithJsonFormat(Instance.newBuilder()), instance, text);
        }
      } catch (HpsoException refusal) {
        assertTrue(refusal.getMessage().contains("a.json, line "), refusal.getMessage());
      }
    }
    assertTrue(accepted > 0 && accepted < MUTATIONS);
  }

  @TestFactory
  Stream<DynamicTest> passesTheCasesOfTheCodec() throws IOException {
    List<String> lines = Files.readAllLines(Build.SOURCE.resolve("tests/json/cases.txt"));
    assertTrue(lines.size() > 100);
    return lines.stream()
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .map(line -> DynamicTest.dynamicTest(line, () -> assertCase(line.split(" \\| "))));
  }

  private void assertCase(String[] parts) throws IOException {
    boolean plan = parts[0].equals("plan");
    Files.writeString(
        file, parts[1].replace("<LF>", "\n").replace("<CR>", "\r").replace("<TAB>", "\t"));
    if (parts[2].startsWith("refused")) {
      HpsoException refusal = assertThrows(HpsoException.class, () -> readFile(plan));
      String path = refusal.getDiagnostics().getErrors(0).getPath();
      assertTrue(path.startsWith(parts[2].substring("refused".length()).trim()), path);
      return;
    }
    Message.Builder expected = plan ? Solution.newBuilder() : Instance.newBuilder();
    JsonFormat.parser().merge(parts[2], expected);
    assertEquals(expected.build(), readFile(plan));
  }

  private Message readFile(boolean plan) throws IOException {
    return plan ? HpsoFiles.readPlan(file) : HpsoFiles.readInstance(file);
  }

  @Test
  void writesAnEnumValueThatHasNoNameYet() throws IOException {
    HpsoFiles.writeInstance(file, read("{'networks':[{'rounding':7}]}"));
    assertEquals(7, HpsoFiles.readInstance(file).getNetworks(0).getRoundingValue());
  }

  @Test
  void skipsANewerValueOfAnyDepth() throws IOException {
    String deep = "[".repeat(100_000) + "]".repeat(100_000);
    Files.writeString(file, "{\"search\":{\"later\":" + deep + ",\"threads\":2}}");
    assertEquals(2, HpsoFiles.readPlan(file).getSearch().getThreads());
  }

  @Test
  void namesTheFieldLineAndCauseOfAnError() {
    assertRefused("{'customers':[{},\r\n{'demands':[{'quantity':'1,5'}]}]}", CODE_MALFORMED,
        "customers[1].demands[0].quantity", "line 2");
    assertRefused("{'depots':[{'nmae':1}]}", CODE_UNKNOWN_FIELD, "depots[0].nmae", "in Depot");
    assertRefused("{'networks':[{'rounding':'UP'}]}", CODE_UNKNOWN_FIELD, "networks[0].rounding",
        "ROUNDING_DOWN");
    assertRefused("{'makespan_cost':0,'makespanCost':1}", CODE_CONFLICT, "makespan_cost", "twice");
    assertRefused("{'locations':[{'point':{},'latLng':{}}]}", CODE_CONFLICT, "locations[0].lat_lng",
        "with point");
    assertRefused("{'makespan_cost':1e999}", CODE_OUT_OF_RANGE, "makespan_cost", "too large");
    for (String count : List.of("1.5", "2147483648", "1e999999999", "1e-99999999999")) {
      assertRefused("{'vehicle_types':[{'count':" + count + "}]}", CODE_OUT_OF_RANGE,
          "vehicle_types[0].count", "whole number");
    }
    assertRefused("{'name':'\\ud83d'}", CODE_MALFORMED, "name", "surrogate");
    assertRefused("{'name':'C:\\data'}", CODE_MALFORMED, "name", "bad escape");
    assertRefused("{'name':7}", CODE_MALFORMED, "name", "expected a string");
    assertRefused("{'products':[{},/*\n*/,]}", CODE_MALFORMED, "products[1]", "line 2");
    assertRefused("{'products':"
            + "[".repeat(100_000),
        CODE_MALFORMED, "products[0]", "an object");
    assertRefused("{} {}", CODE_MALFORMED, "", "expected the end");
  }

  private void assertRefused(String json, Diagnostic.Code code, String path, String phrase) {
    Diagnostic error =
        assertThrows(HpsoException.class, () -> read(json)).getDiagnostics().getErrors(0);
    assertEquals(List.of(code, path), List.of(error.getCode(), error.getPath()));
    assertTrue(error.getMessage().contains(phrase), error.getMessage());
  }

  /** Single quotes stand for double ones. */
  private Instance read(String json) throws IOException {
    return HpsoFiles.readInstance(Files.writeString(file, json.replace('\'', '"')));
  }

  private Message readWithJsonFormat(Message.Builder builder) throws IOException {
    JsonFormat.parser().merge(Files.readString(file), builder);
    return builder.build();
  }

  private <B extends Message.Builder> B fill(B builder) {
    for (FieldDescriptor field : builder.getDescriptorForType().getFields()) {
      for (int count = random.nextInt(3); count > 0; count--) {
        if (field.isRepeated()) {
          builder.addRepeatedField(field, randomValue(builder, field));
        } else {
          builder.setField(field, randomValue(builder, field));
        }
      }
    }
    return builder;
  }

  private Object randomValue(Message.Builder parent, FieldDescriptor field) {
    switch (field.getJavaType()) {
      case MESSAGE:
        return fill(parent.newBuilderForField(field)).build();
      case ENUM:
        return pick(field.getEnumType().getValues());
      case DOUBLE:
        return random.nextBoolean() ? pick(DOUBLES) : random.nextGaussian() * 1e4;
      case INT:
        return random.nextInt();
      case LONG:
        return random.nextLong();
      case BOOLEAN:
        return random.nextBoolean();
      default:
        return pick(STRINGS);
    }
  }

  private <T> T pick(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }
}
