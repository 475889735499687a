package org.libhpso;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.libhpso.v1.Diagnostic;
import org.libhpso.v1.Diagnostic.Code;

/** The ways to keep a message in a file. */
enum FileFormat {
  BINARY(".pb") {
    @Override
    void parse(byte[] content, Path file, Message.Builder builder) {
      try {
        builder.mergeFrom(content);
      } catch (InvalidProtocolBufferException e) {
        throw malformed(file + " is not a binary " + builder.getDescriptorForType().getName() + ": "
            + e.getMessage());
      }
    }

    @Override
    byte[] print(Message message) {
      return message.toByteArray();
    }
  },

  JSON(".json") {
    @Override
    void parse(byte[] content, Path file, Message.Builder builder) {
      byte[] text = decode(content, file).getBytes(UTF_8);
      try {
        BINARY.parse(
            NativeCalls.fromJson(builder.getDescriptorForType().getName(), text), file, builder);
      } catch (HpsoException failure) {
        if (failure.getStatus() != HpsoStatus.INVALID_INPUT) {
          throw failure;
        }
        Diagnostic error = failure.getDiagnostics().getErrors(0);
        String place = " (" + file + ", line " + error.getLine() + ")";
        throw Messages.refusal(error.toBuilder().setMessage(error.getMessage() + place));
      }
    }

    @Override
    byte[] print(Message message) {
      return NativeCalls.toJson(message.getDescriptorForType().getName(), message.toByteArray());
    }
  },

  TEXT(".txtpb") {
    @Override
    void parse(byte[] content, Path file, Message.Builder builder) {
      TextFormat.Parser.Builder strict = TextFormat.Parser.newBuilder().setSingularOverwritePolicy(
          TextFormat.Parser.SingularOverwritePolicy.FORBID_SINGULAR_OVERWRITES);
      try {
        strict.build().merge(decode(content, file), builder);
      } catch (TextFormat.ParseException e) {
        throw malformed(file + ":" + e.getMessage());
      }
    }

    @Override
    byte[] print(Message message) {
      Message known = UnknownFields.forText(message);
      return TextFormat.printer().escapingNonAscii(false).printToString(known).getBytes(UTF_8);
    }
  };

  // UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
  private static final List<Charset> MARKED_ENCODINGS =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

  private final String extension;

  FileFormat(String extension) {
    this.extension = extension;
  }

  abstract void parse(byte[] content, Path file, Message.Builder builder);

  abstract byte[] print(Message message);

  static FileFormat of(Path file) {
    for (FileFormat format : values()) {
      if (file.toString().toLowerCase(Locale.ROOT).endsWith(format.extension)) {
        return format;
      }
    }
    throw new IllegalArgumentException(
        "Cannot tell the format of " + file + ": its name must end in .json, .pb or .txtpb");
  }

  /** Decodes UTF-8, or the encoding that a byte-order mark names. */
  private static String decode(byte[] content, Path file) {
    Charset charset = UTF_8;
    ByteBuffer bytes = ByteBuffer.wrap(content);
    for (Charset candidate : MARKED_ENCODINGS) {
      byte[] mark = "\uFEFF".getBytes(candidate);
      if (Arrays.equals(mark, 0, mark.length, content, 0, Math.min(mark.length, content.length))) {
        charset = candidate;
        bytes.position(mark.length);
        break;
      }
    }
    CharBuffer characters = CharBuffer.allocate(content.length);
    boolean failed = charset.newDecoder().decode(bytes, characters, true).isError();
    String text = characters.flip().toString();
    if (failed) {
      long line = 1 + text.chars().filter(symbol -> symbol == '\n').count();
      throw malformed(
          "the text is not " + charset + "; save it as UTF-8 (" + file + ", line " + line + ")");
    }
    if (text.indexOf('\0') >= 0) {
      throw malformed(file + " holds zero bytes: it is binary, or UTF-16 without a byte-order mark."
          + " Save it as UTF-8");
    }
    return text;
  }

  private static HpsoException malformed(String message) {
    return Messages.refusal(Code.CODE_MALFORMED, "", message);
  }
}
