package io.sortwatch.engine.internal;

import io.sortwatch.input.Unit;
import java.util.List;

/** The numbers that stand for units in the store. They do not follow the enum's order. */
final class UnitCodes {
  private static final List<Unit> BY_CODE =
      List.of(Unit.NUMBER, Unit.MILLISECONDS, Unit.NANOSECONDS);

  private UnitCodes() {}

  static int code(Unit unit) {
    return BY_CODE.indexOf(unit);
  }

  static Unit of(int code) {
    return BY_CODE.get(code);
  }
}
