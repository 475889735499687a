package org.libhpso;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import com.google.protobuf.Message;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.libhpso.JsonScanner.SyntaxError;
import org.libhpso.v1.Diagnostic.Code;

/**
 * Reads protobuf's JSON mapping, for the kinds of field that the schema has. It also takes
 * comments, trailing commas and a bare Infinity.
 *
 * <p>JsonFormat would bring Gson and Guava into every application, and a protobuf-java-util that
 * must match the application's protobuf-java. It also names no line or path in its errors, and
 * silently keeps the last of two equal keys.
 */
final class JsonReader {
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][+-]?[0-9]+)?");
  private static final Set<String> NOT_FINITE = Set.of("Infinity", "-Infinity", "NaN");
  private static final Set<String> LITERALS = Set.of("true", "false", "null");
  // Longer text is cut in messages, and is no integer; BigDecimal would take quadratic time on it.
  private static final int LONGEST_WORD = 60;

  private final JsonScanner scanner;
  private final String source;
  private final StringBuilder path = new StringBuilder();
  private boolean inAdvisoryField;

  private JsonReader(String text, String source) {
    this.scanner = new JsonScanner(text);
    this.source = source;
  }

  /** Fills an empty builder, or throws an HpsoException that names the source, line and field. */
  static void read(String text, String source, Message.Builder builder) {
    JsonReader reader = new JsonReader(text, source);
    try {
      reader.readObject(builder);
      reader.scanner.expectEnd();
    } catch (SyntaxError e) {
      throw reader.refusal(Code.CODE_MALFORMED, e.getMessage());
    }
  }

  // The depth of recursion is that of the schema, which has no cycles.
  private Message.Builder readObject(Message.Builder builder) throws SyntaxError {
    scanner.expect('{', "an object");
    if (scanner.take('}')) {
      return builder;
    }
    Set<FieldDescriptor> seen = new HashSet<>();
    int parent = path.length();
    do {
      String key = scanner.string("a field name in double quotes");
      FieldDescriptor field = findField(builder.getDescriptorForType(), key);
      path.append(parent == 0 ? "" : ".").append(field == null ? shorten(key) : field.getName());
      if (field == null && !inAdvisoryField) {
        throw refusal(Code.CODE_UNKNOWN_FIELD,
            "no such field in " + builder.getDescriptorForType().getName());
      }
      if (field != null && !seen.add(field)) {
        throw refusal(Code.CODE_CONFLICT, "the field is given twice");
      }
      scanner.expect(':', "':'");
      if (field == null) {
        skipValue();
      } else {
        boolean outer = inAdvisoryField;
        inAdvisoryField |= UnknownFields.isAdvisory(field);
        readField(builder, field);
        inAdvisoryField = outer;
      }
      path.setLength(parent);
    } while (scanner.continues('}'));
    return builder;
  }

  // Without recursion, since the text alone decides how deep this goes.
  private void skipValue() throws SyntaxError {
    Deque<Character> ends = new ArrayDeque<>();
    do {
      if (!ends.isEmpty() && ends.peek() == '}') {
        scanner.string("a field name in double quotes");
        scanner.expect(':', "':'");
      }
      char end = scanner.take('{') ? '}' : scanner.take('[') ? ']' : 0;
      if (end == 0) {
        skipScalar();
      } else if (!scanner.take(end)) {
        ends.push(end);
        continue;
      }
      while (!ends.isEmpty() && !scanner.continues(ends.peek())) {
        ends.pop();
      }
    } while (!ends.isEmpty());
  }

  private void skipScalar() throws SyntaxError {
    boolean quoted = scanner.sees('"');
    String word = quotedOrBare("a value");
    if (!quoted && !LITERALS.contains(word) && !NOT_FINITE.contains(word)) {
      requireNumber(word);
    }
  }

  private static FieldDescriptor findField(Descriptor type, String key) {
    for (FieldDescriptor field : type.getFields()) {
      if (key.equals(field.getName()) || key.equals(field.getJsonName())) {
        return field;
      }
    }
    return null;
  }

  private void readField(Message.Builder builder, FieldDescriptor field) throws SyntaxError {
    if (scanner.takeNull()) {
      return;
    }
    if (field.isRepeated()) {
      readList(builder, field);
      return;
    }
    OneofDescriptor choice = field.getContainingOneof();
    if (choice != null && builder.hasOneof(choice)) {
      throw refusal(Code.CODE_CONFLICT,
          "cannot be given together with " + builder.getOneofFieldDescriptor(choice).getName());
    }
    builder.setField(field, readValue(builder, field));
  }

  private void readList(Message.Builder builder, FieldDescriptor field) throws SyntaxError {
    scanner.expect('[', "a list");
    if (scanner.take(']')) {
      return;
    }
    int parent = path.length();
    int index = 0;
    do {
      path.append('[').append(index++).append(']');
      builder.addRepeatedField(field, readValue(builder, field));
      path.setLength(parent);
    } while (scanner.continues(']'));
  }

  private Object readValue(Message.Builder parent, FieldDescriptor field) throws SyntaxError {
    switch (field.getType()) {
      case MESSAGE:
        return readObject(parent.newBuilderForField(field)).build();
      case STRING:
        return scanner.string("a string in double quotes");
      case BOOL:
        return readBoolean();
      case DOUBLE:
        return readDouble();
      case INT32:
        return toInt(quotedOrBare("a whole number"));
      case INT64:
        return toInteger(quotedOrBare("a whole number"), Long.MIN_VALUE, Long.MAX_VALUE);
      case ENUM:
        return readEnum(field.getEnumType());
      default:
        throw new IllegalStateException("No JSON mapping for " + field.getFullName());
    }
  }

  private boolean readBoolean() throws SyntaxError {
    String word = quotedOrBare("true or false");
    if (!word.equals("true") && !word.equals("false")) {
      throw unfit(Code.CODE_MALFORMED, word, "is neither true nor false");
    }
    return word.equals("true");
  }

  private double readDouble() throws SyntaxError {
    String word = quotedOrBare("a number");
    if (NOT_FINITE.contains(word)) {
      return Double.parseDouble(word);
    }
    double value = Double.parseDouble(requireNumber(word));
    if (Double.isInfinite(value)) {
      throw unfit(Code.CODE_OUT_OF_RANGE, word, "is too large");
    }
    return value;
  }

  private int toInt(String word) {
    return (int) toInteger(word, Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  private long toInteger(String word, long least, long most) {
    requireNumber(word);
    try {
      if (word.length() <= LONGEST_WORD) {
        long value = new BigDecimal(word).longValueExact();
        if (value >= least && value <= most) {
          return value;
        }
      }
    } catch (ArithmeticException | NumberFormatException fractionOrHuge) {
      // Refused below, like any other number out of range.
    }
    throw unfit(
        Code.CODE_OUT_OF_RANGE, word, "is not a whole number from " + least + " to " + most);
  }

  private EnumValueDescriptor readEnum(EnumDescriptor type) throws SyntaxError {
    boolean quoted = scanner.sees('"');
    String word = quotedOrBare("a name");
    if (!quoted || NUMBER.matcher(word).matches()) {
      return type.findValueByNumberCreatingIfUnknown(toInt(word));
    }
    EnumValueDescriptor value = type.findValueByName(word);
    if (value == null && !inAdvisoryField) {
      throw unfit(Code.CODE_UNKNOWN_FIELD, word, "is none of " + type.getValues());
    }
    return value == null ? type.findValueByNumber(0) : value;
  }

  private String quotedOrBare(String what) throws SyntaxError {
    return scanner.sees('"') ? scanner.string(what) : scanner.word(what);
  }

  private String requireNumber(String word) {
    if (!NUMBER.matcher(word).matches()) {
      throw unfit(Code.CODE_MALFORMED, word, "is not a number such as 1250.5");
    }
    return word;
  }

  private static String shorten(String word) {
    return word.length() <= LONGEST_WORD ? word : word.substring(0, LONGEST_WORD) + "...";
  }

  private HpsoException unfit(Code code, String word, String why) {
    return refusal(code, "\"" + shorten(word) + "\" " + why);
  }

  private HpsoException refusal(Code code, String why) {
    return Messages.refusal(
        code, path.toString(), why + " (" + source + ", line " + scanner.line() + ")");
  }
}
