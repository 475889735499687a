package org.libhpso.tests;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.libhpso.HpsoException;
import org.libhpso.HpsoFiles;
import org.libhpso.v1.Diagnostic;
import org.libhpso.v1.Instance;

/**
 * Runs the command in its arguments, which ends in relay_fuzzer, and reads each of its inputs as a
 * JSON instance. An input must be refused with a diagnostic, or survive writing and reading again.
 */
public final class JsonFuzzer {
  private static final int FAULT = 0;

  private JsonFuzzer() {}

  /** Exits with the fuzzer's status. */
  public static void main(String[] command) throws IOException, InterruptedException {
    Path file = Files.createTempFile("hpso-fuzz", ".json");
    Process fuzzer =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (DataInputStream inputs = new DataInputStream(fuzzer.getInputStream());
         DataOutputStream outcomes = new DataOutputStream(fuzzer.getOutputStream())) {
      while (true) {
        Files.write(file, inputs.readNBytes(inputs.readUnsignedShort()));
        outcomes.writeShort(outcomeOf(file));
        outcomes.flush();
      }
    } catch (EOFException finished) {
      Files.delete(file);
    }
    System.exit(fuzzer.waitFor());
  }

  private static int outcomeOf(Path file) {
    try {
      Instance instance;
      try {
        instance = HpsoFiles.readInstance(file);
      } catch (HpsoException refusal) {
        Diagnostic error = refusal.getDiagnostics().getErrors(0);
        String field = error.getPath().replaceAll("\\d", "");
        boolean known = error.getCode() != Diagnostic.Code.CODE_UNKNOWN_FIELD;
        return name(error.getCode() + (known ? field : ""));
      }
      HpsoFiles.writeInstance(file, instance);
      // As text, so that the sign of a zero counts and NaN equals itself.
      boolean survives = HpsoFiles.readInstance(file).toString().equals(instance.toString());
      return survives ? name("read " + instance.getSerializedSize() / 16) : FAULT;
    } catch (IOException | RuntimeException | StackOverflowError fault) {
      fault.printStackTrace();
      return FAULT;
    }
  }

  private static int name(String outcome) {
    return 1 + Math.floorMod(outcome.hashCode(), 0xFFFF);
  }
}
