package org.libhpso;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The calls of hpso.h with exceptions for statuses. Nothing native outlives a call. */
final class NativeCalls {
  private static final int OK = 0;
  private static final int FROM_JSON = 1;
  private static final int TO_JSON = 2;

  private NativeCalls() {}

  /** Solves on this thread until the search ends, it is interrupted, or any handle is cancelled. */
  static byte[] solve(
      byte[] instance, byte[] options, Consumer<byte[]> onProgress, List<Cancellation> handles) {
    Cancellation interrupt = new Cancellation();
    InterruptWatch watch = new InterruptWatch(interrupt);
    List<Cancellation> stops = new ArrayList<>(handles);
    stops.add(interrupt);
    Consumer<byte[]> relay = onProgress == null ? null : onProgress.andThen(seen -> watch.arm());
    byte[][] result = new byte[1][];

    long handle = HpsoNative.hpso_cancellation_create();
    if (handle == 0) {
      throw HpsoException.ofCall(HpsoStatus.OUT_OF_RESOURCES.code, new byte[0]);
    }
    try {
      stops.forEach(stop -> stop.attach(handle));
      watch.arm();
      return unwrap(HpsoNative.hpso_solve(instance, options, handle, relay, result), result);
    } finally {
      watch.disarm();
      stops.forEach(stop -> stop.detach(handle));
      HpsoNative.hpso_cancellation_free(handle);
    }
  }

  static byte[] validate(byte[] instance) {
    byte[][] result = new byte[1][];
    int status = HpsoNative.hpso_validate(instance, result);
    // Errors in the instance are the answer here, not a failure.
    return status == HpsoStatus.INVALID_INPUT.code && result[0].length > 0 ? result[0]
                                                                           : unwrap(status, result);
  }

  static byte[] check(byte[] instance, byte[] plan) {
    byte[][] result = new byte[1][];
    return unwrap(HpsoNative.hpso_check(instance, plan, result), result);
  }

  static byte[] advance(byte[] instance, byte[] plan, double time) {
    byte[][] result = new byte[1][];
    return unwrap(HpsoNative.hpso_advance(instance, plan, time, result), result);
  }

  static byte[] evaluate(byte[] instance, byte[] sketch) {
    byte[][] result = new byte[1][];
    return unwrap(HpsoNative.hpso_evaluate(instance, sketch, result), result);
  }

  static byte[] suggest(byte[] instance, byte[] plan, byte[] query) {
    byte[][] result = new byte[1][];
    return unwrap(HpsoNative.hpso_suggest(instance, plan, query, result), result);
  }

  static byte[] export(byte[] instance, byte[] plan, byte[] options) {
    byte[][] result = new byte[1][];
    return unwrap(HpsoNative.hpso_export(instance, plan, options, result), result);
  }

  static byte[] fromJson(String type, byte[] text) {
    return convert(FROM_JSON, type, text);
  }

  static byte[] toJson(String type, byte[] message) {
    return convert(TO_JSON, type, message);
  }

  // Files are read without a solver, which otherwise loads the libraries.
  private static byte[] convert(int conversion, String type, byte[] input) {
    NativeLibraries.load();
    byte[][] result = new byte[1][];
    return unwrap(HpsoNative.hpso_convert(conversion, type, input, result), result);
  }

  private static byte[] unwrap(int status, byte[][] result) {
    if (status != OK) {
      throw HpsoException.ofCall(status, result[0]);
    }
    return result[0];
  }
}
