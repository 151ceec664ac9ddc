package org.dhmbir.control;

/** Bad data or a bad setting. The message names the culprit, the cause and the way out. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /**
   * Reports bad input.
   *
   * @param message one sentence that a user can act on
   */
  public InputException(String message) {
    super(message);
  }

  /**
   * Reports bad input that another failure revealed.
   *
   * @param message one sentence that a user can act on
   * @param cause the failure underneath
   */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
