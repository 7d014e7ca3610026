package io.sortwatch.cli;

/** Sets up the log, before any logger exists. A {@code -D} setting of the user's is kept. */
final class Logging {
  private Logging() {}

  static void configure(boolean verbose) {
    set("defaultLogLevel", verbose ? "info" : "off");
    set("log.io.sortwatch", "info");
    // What this subclass logs is Kafka's own.
    set("log.io.sortwatch.service.internal.SubscribedAssignor", verbose ? "info" : "off");
    set("showDateTime", "true");
    set("dateTimeFormat", "yyyy-MM-dd'T'HH:mm:ssXXX");
    set("showThreadName", Boolean.toString(verbose));
    set("showLogName", Boolean.toString(verbose));
  }

  private static void set(String name, String value) {
    System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + name, value);
  }
}
