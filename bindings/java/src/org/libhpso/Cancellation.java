package org.libhpso;

import java.util.HashSet;
import java.util.Set;

/**
 * A handle that stops the solves that were given it. Each then returns its best plan so far.
 *
 * <p>It is safe to use from any thread, and needs no closing.
 */
public final class Cancellation {
  // The native handles of running solves. Their lock keeps one from being freed while it is used.
  private final Set<Long> running = new HashSet<>();
  private volatile boolean cancelled;

  /** Creates a handle that is not cancelled. */
  public Cancellation() {}

  /** Stops the running and future solves that use this handle, without waiting for them. */
  public void cancel() {
    synchronized (running) {
      cancelled = true;
      for (long handle : running) {
        HpsoNative.hpso_cancel(handle);
      }
    }
  }

  /**
   * Tells whether this handle is cancelled.
   *
   * @return true once {@link #cancel} was called
   */
  public boolean isCancelled() {
    return cancelled;
  }

  void attach(long handle) {
    synchronized (running) {
      running.add(handle);
      if (cancelled) {
        HpsoNative.hpso_cancel(handle);
      }
    }
  }

  void detach(long handle) {
    synchronized (running) {
      running.remove(handle);
    }
  }
}
