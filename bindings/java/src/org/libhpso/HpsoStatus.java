package org.libhpso;

/** The kind of failure that an {@link HpsoException} reports. */
public enum HpsoStatus {
  /** An instance, options, a plan or a file was refused. */
  INVALID_INPUT(1),
  /** An input had an impossible size. */
  INVALID_ARGUMENT(2),
  /** Native memory ran out, or a thread could not start. */
  OUT_OF_RESOURCES(3),
  /** A fault in the library. */
  INTERNAL_ERROR(4);

  /** The hpso_status of hpso.h. */
  final int code;

  HpsoStatus(int code) {
    this.code = code;
  }

  static HpsoStatus of(int code) {
    for (HpsoStatus status : values()) {
      if (status.code == code) {
        return status;
      }
    }
    return INTERNAL_ERROR;
  }
}
