package io.sortwatch.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.input.Reading.Fault;

/** Reads one record, and asserts what kind of reading came of it. */
public final class Readings {
  static final long TIME = 1_700_000_000_000L;
  public static final Selection DEFAULTS = Selection.defaults();

  private Readings() {}

  public static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  static Reading read(Selection selection, String payload) {
    return read(selection, bytes(payload));
  }

  static Reading read(Selection selection, byte[] payload) {
    return new RecordReader(selection).read(null, payload, TIME, HeaderLookup.NONE);
  }

  static Reading.Values accepted(Reading reading) {
    assertThat(reading).isInstanceOf(Reading.Values.class);
    return (Reading.Values) reading;
  }

  public static long[] values(Selection selection, String payload) {
    return accepted(read(selection, payload)).values();
  }

  /** Returns the detail of a reject with that fault. */
  static String detail(Fault fault, Reading reading) {
    assertThat(reading).isInstanceOf(Reading.Rejected.class);
    Reading.Rejected rejected = (Reading.Rejected) reading;
    assertThat(rejected.fault()).as(rejected.detail()).isEqualTo(fault);
    return rejected.detail();
  }
}
