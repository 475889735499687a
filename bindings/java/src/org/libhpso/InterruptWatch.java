package org.libhpso;

import java.nio.channels.AsynchronousCloseException;
import java.nio.channels.spi.AbstractInterruptibleChannel;

/**
 * Turns an interrupt of the current thread into a cancellation, while the thread is in native code.
 *
 * <p>Java tells of an interrupt without polling in one way only: it closes the channel that the
 * thread is blocked on. So this is a channel.
 */
final class InterruptWatch extends AbstractInterruptibleChannel {
  private final Cancellation cancellation;

  InterruptWatch(Cancellation cancellation) {
    this.cancellation = cancellation;
  }

  /** Starts watching. A thread has one such watch, so repeat this after foreign code has run. */
  void arm() {
    begin();
  }

  void disarm() {
    try {
      end(true);
    } catch (AsynchronousCloseException interrupted) {
      // The thread's interrupt status stays set, and that is how the caller learns of it.
    }
  }

  @Override
  protected void implCloseChannel() {
    cancellation.cancel();
  }
}
