package io.sortwatch.input.internal;

import io.sortwatch.text.internal.Escaping;
import java.util.LinkedHashMap;
import java.util.Map;

/** The words of {@code --compare list:A,B,C}. A value is its place among them, from 0. */
public final class StateList {
  private static final String PREFIX = "list:";

  private final Map<String, Integer> places = new LinkedHashMap<>();

  /** Takes the whole option, with its {@code list:}. */
  public StateList(String option) {
    for (String written : option.strip().substring(PREFIX.length()).split(",", -1)) {
      String word = Numbers.trim(written);
      if (word.isEmpty() || places.putIfAbsent(word, places.size()) != null) {
        throw refusal(option);
      }
    }
    if (places.size() < 2) {
      throw refusal(option);
    }
  }

  public static boolean isList(String option) {
    return option.strip().regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  public boolean contains(String written) {
    return places.containsKey(Numbers.trim(written));
  }

  long place(String written) throws Unreadable {
    Integer place = places.get(Numbers.trim(written));
    if (place == null) {
      throw Unreadable.malformed("is none of the words of --compare list:, in which case matters")
          .fixedBy(new Remedy.Other("a list that has every word"));
    }
    return place;
  }

  @Override
  public String toString() {
    return PREFIX + String.join(",", places.keySet());
  }

  private static IllegalArgumentException refusal(String option) {
    return new IllegalArgumentException(
        "--compare cannot be %s: a list takes two or more different words, as in list:NEW,PAID."
            .formatted(Escaping.quoted(option)));
  }
}
