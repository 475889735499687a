package org.libhpso;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.libhpso.v1.Diagnostic;
import org.libhpso.v1.Diagnostics;
import org.libhpso.v1.Progress;

/** What needs protobuf, kept apart so that the calls on plain bytes run without it. */
final class Messages {
  private static final int MOST_ERRORS_IN_TEXT = 10;

  private Messages() {}

  /** Parses what the native library wrote. */
  static <T> T parse(Parser<T> parser, byte[] bytes) {
    try {
      return parser.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalStateException("libhpso returned a malformed message", e);
    }
  }

  static Consumer<byte[]> parsing(Consumer<? super Progress> onProgress) {
    return onProgress == null ? null : bytes -> onProgress.accept(parse(Progress.parser(), bytes));
  }

  /** The errors of serialized Diagnostics, one to a line. */
  static String describe(byte[] bytes) {
    Diagnostics diagnostics = parse(Diagnostics.parser(), bytes);
    int shown = Math.min(diagnostics.getErrorsCount(), MOST_ERRORS_IN_TEXT);
    StringJoiner text = new StringJoiner("\n");
    for (Diagnostic error : diagnostics.getErrorsList().subList(0, shown)) {
      text.add((error.getPath().isEmpty() ? "" : error.getPath() + ": ") + error.getMessage());
    }
    if (shown < diagnostics.getErrorsCount()) {
      text.add("and " + (diagnostics.getErrorsCount() - shown) + " more");
    }
    return text.toString();
  }

  /** An exception for input that is refused before it reaches the native library. */
  static HpsoException refusal(Diagnostic.Code code, String path, String message) {
    return refusal(Diagnostic.newBuilder().setCode(code).setPath(path).setMessage(message));
  }

  static HpsoException refusal(Diagnostic.Builder error) {
    error.setSeverity(Diagnostic.Severity.SEVERITY_ERROR);
    byte[] bytes = Diagnostics.newBuilder().addErrors(error).build().toByteArray();
    return new HpsoException(describe(bytes), HpsoStatus.INVALID_INPUT, bytes);
  }
}
