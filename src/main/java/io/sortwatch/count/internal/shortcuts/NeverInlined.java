package io.sortwatch.count.internal.shortcuts;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Calls a way of counting so that the JIT compiler compiles it on its own.
 *
 * <p>Otherwise the compiler inlines every way that it has seen into the caller. That took it over a
 * second, again for each new shape of input, and some inner loops then ran at half their speed.
 */
final class NeverInlined {
  /** The compiler does not take an array's element for a constant, and so cannot see through it. */
  private static final MethodHandle[] COUNT = {findCount()};

  /** One way to count values whose first {@code sorted} are in order. It may decline. */
  @FunctionalInterface
  interface Method {
    long count(long[] values, int sorted);
  }

  private NeverInlined() {}

  static long attempt(Method method, long[] values, int sorted) {
    try {
      return (long) COUNT[0].invokeExact(method, values, sorted);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("A count throws no checked exception.", e);
    }
  }

  private static MethodHandle findCount() {
    MethodType type = MethodType.methodType(long.class, long[].class, int.class);
    try {
      return MethodHandles.lookup().findVirtual(Method.class, "count", type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Method.count is missing.", e);
    }
  }
}
