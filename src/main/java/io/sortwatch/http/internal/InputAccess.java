package io.sortwatch.http.internal;

/** Whether an input topic can be read, or why not. */
public enum InputAccess {
  READABLE,
  MISSING,
  DENIED
}
