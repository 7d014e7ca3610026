package io.sortwatch.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The orders of {@code --compare}, worked out the slow way, with no sort keys. */
public final class ReferenceOrder {
  private ReferenceOrder() {}

  public static Comparator<String> of(String order) {
    String digits =
        order.equals("hex") ? "[0-9a-fA-F]+|" : order.equals("natural") ? "[0-9]+|" : "";
    Pattern piece = Pattern.compile(digits + ".", Pattern.DOTALL);
    Predicate<String> isNumber = Pattern.compile(digits + "(?!)").asMatchPredicate();
    return (a, b) ->
        Arrays.compare(
            pieces(piece, a),
            pieces(piece, b),
            (x, y) ->
                isNumber.test(x) && isNumber.test(y)
                    ? new BigInteger(x, 16).compareTo(new BigInteger(y, 16))
                    : Arrays.compareUnsigned(
                        (isNumber.test(x) ? "0" : x).getBytes(UTF_8),
                        (isNumber.test(y) ? "0" : y).getBytes(UTF_8)));
  }

  private static String[] pieces(Pattern piece, String text) {
    return piece
        .matcher(text)
        .results()
        .map(java.util.regex.MatchResult::group)
        .toArray(String[]::new);
  }
}
