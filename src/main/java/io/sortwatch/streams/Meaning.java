package io.sortwatch.streams;

import io.sortwatch.input.Selection;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import io.sortwatch.state.internal.UnreadableStateException;
import io.sortwatch.window.Windowing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings that decide what stored state means. State is never opened under other ones.
 *
 * <p>Stored as the format version, then a name and a value, as text, for each option. An option
 * that was added after format version 1 is listed only when it is not at its default, so older
 * state still opens.
 */
public final class Meaning {
  private static final String MONITOR = "monitor";

  private final Map<String, String> options;

  private Meaning(Map<String, String> options) {
    this.options = options;
  }

  /** Returns the meaning of the state of {@link Sortwatch#watch}. */
  public static Meaning of(Selection selection, Windowing windowing) {
    return of(null, selection, windowing);
  }

  /** A named monitor lists its name first, so no release can take it for the unnamed one. */
  public static Meaning of(@Nullable String monitor, Selection selection, Windowing windowing) {
    Map<String, String> options = new LinkedHashMap<>();
    if (monitor != null) {
      options.put(MONITOR, monitor);
    }
    options.putAll(selection.describe());
    options.putAll(windowing.describe());
    return new Meaning(options);
  }

  static Meaning of(Windowing windowing) {
    return new Meaning(windowing.describe());
  }

  /** Returns whose meaning is stored in these bytes: a name, or null for the unnamed monitor. */
  public static @Nullable String monitorOf(byte[] stored) {
    return decode(stored).get(MONITOR);
  }

  static int wrapBitsOf(byte[] stored) {
    return Integer.parseInt(decode(stored).getOrDefault("wrap-bits", "0"));
  }

  public byte[] toBytes() {
    StateWriter value = StateWriter.version1(256);
    options.forEach((name, text) -> value.text(name).text(text));
    return value.toBytes();
  }

  /** Throws {@link IncompatibleStateException}, naming each option that differs. */
  public void requireSameAs(byte[] stored) {
    Map<String, String> earlier = decode(stored);
    List<String> changed =
        Stream.concat(earlier.keySet().stream(), options.keySet().stream())
            .distinct()
            .filter(name -> !Objects.equals(earlier.get(name), options.get(name)))
            .toList();
    if (changed.isEmpty()) {
      return;
    }
    String monitor = options.get(MONITOR);
    String was = spell(changed, earlier);
    String now = spell(changed, options);
    throw new IncompatibleStateException(
        monitor == null
            ? ("This application's state was built with %s, and cannot be read with %s: go back to"
                    + " those settings, use another --application-id, or forget the state with"
                    + " 'sortwatch reset'.")
                .formatted(was, now)
            : ("The state of monitor '%s' was built with %s, and cannot be read with %s: go back to"
                    + " those settings, or give the monitor a new name, which starts afresh.")
                .formatted(monitor, was, now));
  }

  private static Map<String, String> decode(byte[] stored) {
    Map<String, String> options = new LinkedHashMap<>();
    try {
      for (StateReader in = StateReader.value(stored); in.hasMore(); ) {
        options.put(in.text(), in.text());
      }
    } catch (UnreadableStateException e) {
      throw new IncompatibleStateException(e);
    }
    return options;
  }

  private static String spell(List<String> names, Map<String, String> options) {
    return names.stream()
        .map(
            name ->
                options.containsKey(name) ? "--" + name + " " + options.get(name) : "no --" + name)
        .collect(Collectors.joining(", "));
  }
}
