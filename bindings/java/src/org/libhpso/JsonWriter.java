package org.libhpso;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.util.List;
import java.util.Map;

/** Writes protobuf's JSON mapping, indented, with the field names of the schema. */
final class JsonWriter {
  private static final String INDENT = "  ";
  private final StringBuilder text = new StringBuilder();

  private JsonWriter() {}

  static String write(Message message) {
    JsonWriter writer = new JsonWriter();
    writer.writeObject(message, "\n");
    return writer.text.append('\n').toString();
  }

  // Here and below, `newLine` is a line break with the indentation of the value being written.
  private void writeObject(Message message, String newLine) {
    String inner = newLine + INDENT;
    String separator = "";
    text.append('{');
    for (Map.Entry<FieldDescriptor, Object> field : message.getAllFields().entrySet()) {
      text.append(separator).append(inner);
      writeString(field.getKey().getName());
      text.append(": ");
      writeValue(field.getValue(), inner);
      separator = ",";
    }
    text.append(separator.isEmpty() ? "" : newLine).append('}');
  }

  // Numbers share one line: a matrix would otherwise take a line per entry.
  private void writeList(List<?> values, String newLine) {
    boolean lineEach = values.get(0) instanceof Message;
    String inner = newLine + INDENT;
    String separator = lineEach ? "," + inner : ", ";
    text.append('[').append(lineEach ? inner : "");
    for (int i = 0; i < values.size(); i++) {
      text.append(i == 0 ? "" : separator);
      writeValue(values.get(i), inner);
    }
    text.append(lineEach ? newLine : "").append(']');
  }

  private void writeValue(Object value, String newLine) {
    if (value instanceof Message) {
      writeObject((Message) value, newLine);
    } else if (value instanceof List) {
      writeList((List<?>) value, newLine);
    } else if (value instanceof Double) {
      writeDouble((Double) value);
    } else if (value instanceof EnumValueDescriptor) {
      writeEnum((EnumValueDescriptor) value);
    } else if (value instanceof Boolean || value instanceof Integer) {
      text.append(value);
    } else {
      writeString(value.toString()); // the mapping quotes 64-bit integers too
    }
  }

  private void writeDouble(double value) {
    String digits = Double.toString(value);
    if (Double.isFinite(value)) {
      text.append(digits, 0, digits.length() - (digits.endsWith(".0") ? 2 : 0));
    } else {
      writeString(digits);
    }
  }

  private void writeEnum(EnumValueDescriptor value) {
    if (value.getType().findValueByNumber(value.getNumber()) == null) {
      text.append(value.getNumber());
    } else {
      writeString(value.getName());
    }
  }

  private void writeString(String value) {
    text.append('"');
    for (char symbol : value.toCharArray()) {
      if (symbol < ' ') {
        text.append(String.format("\\u%04x", (int) symbol));
      } else {
        text.append(symbol == '"' || symbol == '\\' ? "\\" : "").append(symbol);
      }
    }
    text.append('"');
  }
}
