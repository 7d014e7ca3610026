package io.sortwatch.streams;

import io.sortwatch.drift.Drift;
import io.sortwatch.input.Unit;

/**
 * What a series' last result leaves for its next one. It is stored in the order of the components,
 * with the window's end as its length, and the drift state as the rest.
 *
 * @param publishedMs the wall time of that result
 * @param judgedEndMs the end of the last window that the alert rules saw
 * @param maximum the largest value in that result
 */
record SeriesState(
    long publishedMs,
    long windowStartMs,
    long windowEndMs,
    long judgedEndMs,
    Unit unit,
    long maximum,
    Drift drift) {

  static SeriesState decode(StateReader value) {
    long publishedMs = value.number();
    long startMs = value.number();
    return new SeriesState(
        publishedMs,
        startMs,
        startMs + value.number(),
        value.number(),
        UnitCodes.of(value.smallNumber()),
        value.number(),
        Drift.fromBytes(value.rest()));
  }

  StateWriter encode() {
    return StateWriter.value(64)
        .number(publishedMs)
        .number(windowStartMs)
        .number(windowEndMs - windowStartMs)
        .number(judgedEndMs)
        .number(UnitCodes.code(unit))
        .number(maximum)
        .rest(drift.toBytes());
  }
}
