package org.libhpso;

import org.libhpso.v1.Diagnostics;

/** A call that failed. Its diagnostics name each field at fault, and the cause. */
public final class HpsoException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The kind of failure. */
  private final HpsoStatus status;
  /** A serialized Diagnostics message. */
  private final byte[] diagnostics;

  HpsoException(String message, HpsoStatus status, byte[] diagnostics) {
    super(message);
    this.status = status;
    this.diagnostics = diagnostics;
  }

  static HpsoException ofCall(int code, byte[] diagnostics) {
    String message = HpsoNative.hpso_status_text(code);
    try {
      if (diagnostics.length > 0) {
        message = Messages.describe(diagnostics);
      }
    } catch (LinkageError noProtobuf) {
      message += "; getDiagnosticsBytes() has the details";
    }
    return new HpsoException(message, HpsoStatus.of(code), diagnostics);
  }

  /**
   * Tells the kind of failure.
   *
   * @return the status
   */
  public HpsoStatus getStatus() {
    return status;
  }

  /**
   * Tells what is wrong, and where.
   *
   * @return the errors and warnings; empty only if there was no memory for them
   */
  public Diagnostics getDiagnostics() {
    return Messages.parse(Diagnostics.parser(), diagnostics);
  }

  /**
   * Gives the diagnostics to a host with its own protobuf set-up.
   *
   * @return a serialized {@code hpso.v1.Diagnostics}
   */
  public byte[] getDiagnosticsBytes() {
    return diagnostics.clone();
  }
}
