package org.libhpso;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import java.util.List;
import java.util.Map;
import org.libhpso.v1.Diagnostic.Code;
import org.libhpso.v1.Solution;

/** What becomes of the fields that a later release has added. */
final class UnknownFields {
  private UnknownFields() {}

  /** A plan's search and warnings. Nothing depends on them, so additions may be left out. */
  private static boolean isAdvisory(FieldDescriptor field) {
    return field.getContainingType() == Solution.getDescriptor()
        && (field.getNumber() == Solution.SEARCH_FIELD_NUMBER
            || field.getNumber() == Solution.WARNINGS_FIELD_NUMBER);
  }

  /**
   * The message without unknown fields, which text cannot hold. To drop one could drop a rule, so
   * one that is not advisory is refused.
   */
  static Message forText(Message message) {
    return known(message, "", false);
  }

  private static Message known(Message message, String path, boolean advisory) {
    if (!advisory && !message.getUnknownFields().asMap().isEmpty()) {
      throw Messages.refusal(Code.CODE_UNKNOWN_FIELD, path,
          "has the fields " + message.getUnknownFields().asMap().keySet()
              + ", which this release does not know; only a .pb file can keep them");
    }
    Message.Builder copy =
        message.toBuilder().setUnknownFields(UnknownFieldSet.getDefaultInstance());
    for (Map.Entry<FieldDescriptor, Object> entry : message.getAllFields().entrySet()) {
      FieldDescriptor field = entry.getKey();
      if (field.getType() != FieldDescriptor.Type.MESSAGE) {
        continue;
      }
      String name = (path.isEmpty() ? "" : path + ".") + field.getName();
      boolean lenient = advisory || isAdvisory(field);
      if (!field.isRepeated()) {
        copy.setField(field, known((Message) entry.getValue(), name, lenient));
        continue;
      }
      List<?> items = (List<?>) entry.getValue();
      for (int i = 0; i < items.size(); i++) {
        Message item = known((Message) items.get(i), name + "[" + i + "]", lenient);
        copy.setRepeatedField(field, i, item);
      }
    }
    return copy.build();
  }
}
