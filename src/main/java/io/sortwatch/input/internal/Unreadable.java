package io.sortwatch.input.internal;

import io.sortwatch.input.Reading;
import io.sortwatch.input.Reading.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Why something cannot be read, as a sentence that never quotes it. The code that finds the problem
 * gives the predicate, and the caller, who knows where the text came from, adds the subject. There
 * is no stack trace, since a topic may hold nothing but bad records.
 */
public final class Unreadable extends Exception {
  private static final long serialVersionUID = 1;

  private final Fault fault;
  private final String problem;
  private final @Nullable String subject;
  private final transient @Nullable Remedy remedy;

  private Unreadable(
      Fault fault, @Nullable String subject, String problem, @Nullable Remedy remedy) {
    super(problem, null, false, false);
    this.fault = fault;
    this.subject = subject;
    this.problem = problem;
    this.remedy = remedy;
  }

  public static Unreadable malformed(String problem) {
    return new Unreadable(Fault.MALFORMED, null, problem, null);
  }

  public static Unreadable missing(String problem) {
    return new Unreadable(Fault.MISSING, null, problem, null);
  }

  static Unreadable limit(String problem) {
    return new Unreadable(Fault.LIMIT, null, problem, null);
  }

  /** Returns the problem with a subject, unless it has one already. */
  public Unreadable in(String place) {
    return subject == null ? new Unreadable(fault, place, problem, remedy) : this;
  }

  /** Returns the problem as that of one element, counted from 1, of an array. */
  Unreadable atElement(int position) {
    return new Unreadable(
        fault, null, "is an array whose element " + position + " " + problem, remedy);
  }

  /** Returns the problem followed by the option that reads such a value. */
  public Unreadable fixedBy(Remedy option) {
    return new Unreadable(fault, subject, problem + ": pass " + option.advice(), option);
  }

  public Fault fault() {
    return fault;
  }

  public @Nullable Remedy remedy() {
    return remedy;
  }

  public String detail() {
    return (subject == null ? "The value" : subject) + " " + problem + ".";
  }

  public Reading.Rejected rejected(long timeMs) {
    return new Reading.Rejected(timeMs, fault, detail());
  }
}
