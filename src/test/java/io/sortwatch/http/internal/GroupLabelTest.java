package io.sortwatch.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class GroupLabelTest {
  @Test
  void anOrdinaryGroupIsItsOwnLabelAndAnyOtherIsQuoted() {
    assertThat(GroupLabel.of("Zürich <b> \\ 7")).isEqualTo("Zürich <b> \\ 7");
    assertThat(GroupLabel.of(null)).isEmpty();
    assertThat(GroupLabel.of("")).isEqualTo("\"\"");
    assertThat(GroupLabel.of("a\n")).isEqualTo("\"a\\u{a}\"");
    assertThat(GroupLabel.of("a ")).isEqualTo("\"a \"");
  }

  @Property(seed = "7", tries = 200)
  void differentGroupsGetDifferentShortLabels(@ForAll("groups") Set<String> groups) {
    assertThat(
            groups.stream().map(group -> new String(GroupLabel.of(group).getBytes(UTF_8), UTF_8)))
        .doesNotHaveDuplicates()
        .allMatch(label -> !label.isEmpty() && label.getBytes(UTF_8).length <= GroupLabel.MAX_BYTES)
        .noneMatch(label -> label.chars().anyMatch(Character::isISOControl));
  }

  @Provide
  Arbitrary<Set<String>> groups() {
    Arbitrary<String> starts = Arbitraries.of("", "\"", "x".repeat(78), "é".repeat(49));
    Arbitrary<String> ends =
        Arbitraries.strings()
            .withChars('"', '\\', '\n', ' ', 'a', '?', (char) 0xd83d, (char) 0xde00)
            .ofMaxLength(4);
    return Combinators.combine(starts, ends).as(String::concat).set().ofMaxSize(200);
  }
}
