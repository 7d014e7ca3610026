package io.sortwatch.input.internal.file;

import io.sortwatch.input.internal.Numbers;
import io.sortwatch.text.internal.Escaping;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds groups that may be one, spelled in two ways. Disorder between them would go unseen. */
public final class SimilarGroups {
  private static final Pattern CONTROL_CODES =
      Pattern.compile(LineSplitter.COLOUR + "|[\\p{Cc}&&\\S]");

  private SimilarGroups() {}

  /** Returns a note on the first such pair, or null. */
  public static @Nullable String note(Collection<@Nullable String> names) {
    Map<String, String> firstSpellings = new HashMap<>();
    String pair = null;
    long pairs = 0;
    for (String name : names) {
      String earlier = name == null ? null : firstSpellings.putIfAbsent(folded(name), name);
      if (name != null && earlier != null && pairs++ == 0) {
        pair = Escaping.quoted(earlier) + " and " + Escaping.quoted(name);
      }
    }
    return pair == null
        ? null
        : ("The groups %s%s differ only by case, outer spaces, control codes or Unicode form, and"
                + " are measured separately.")
            .formatted(pair, pairs > 1 ? ", and " + (pairs - 1) + " more," : "");
  }

  private static String folded(String name) {
    String seen = CONTROL_CODES.matcher(name).replaceAll("");
    String normal = Normalizer.normalize(Numbers.strip(seen), Normalizer.Form.NFKC);
    return normal.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }
}
