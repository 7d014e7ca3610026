package io.sortwatch.text.internal;

import java.util.function.Supplier;

/** Ends a command with one plain sentence that names the cause and the fix. */
public final class Failure extends RuntimeException {
  public static final int FAILED = 1;
  public static final int USAGE = 2;

  private static final long serialVersionUID = 1L;

  private final int exitCode;

  private Failure(String sentence, int exitCode) {
    super(sentence);
    this.exitCode = exitCode;
  }

  /** The command line, the configuration or the input is wrong. */
  public static Failure usage(String sentence) {
    return new Failure(sentence, USAGE);
  }

  /** The request was sound, and could not be carried out. */
  public static Failure failed(String sentence) {
    return new Failure(sentence, FAILED);
  }

  public static Failure missingAcl(String operation, String resource) {
    return failed(
        "This user lacks the ACL %s on %s: grant it, as docs/security.md lists."
            .formatted(operation, resource));
  }

  /** Runs a step whose {@link IllegalArgumentException} is a sentence about the user's options. */
  public static <T> T checkingUsage(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw usage(String.valueOf(e.getMessage()));
    }
  }

  public int exitCode() {
    return exitCode;
  }
}
