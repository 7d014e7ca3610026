package io.sortwatch;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the manual points at is there, and so are the pages that the code points at. */
class ManualTest {
  @Test
  void everyLinkAndAnchorResolves() throws IOException {
    List<Path> pages = new ArrayList<>(files("docs", ".md"));
    pages.add(Path.of("README.md"));
    List<String> broken = new ArrayList<>();
    int links = 0;
    for (Path page : pages) {
      for (String link : find("\\]\\((?!https?:)([^)\\s]+)\\)", prose(page))) {
        links++;
        if (!resolves(page, link)) {
          broken.add(page + ": " + link);
        }
      }
    }

    assertThat(links).isGreaterThan(100);
    assertThat(broken).isEmpty();
  }

  @Test
  void everyPageThatTheCodeNamesExists() throws IOException {
    String code = text(files("src", ".java")) + text(files(".ci", ""));

    assertThat(find("\\b(docs/[\\w/-]+\\.md)", code))
        .isNotEmpty()
        .filteredOn(page -> !Files.exists(Path.of(page)))
        .isEmpty();
  }

  @Test
  void troubleshootingQuotesRealMessages() throws IOException {
    String code = text(files("src/main", ".java")).replaceAll("\"\\s*\\+\\s*\"", "");
    String firstCells =
        String.join(" ", find("(?m)^\\| (`[^|]+)\\|", read(Path.of("docs/troubleshooting.md"))));

    assertThat(find("`([^`]+)`", firstCells))
        .isNotEmpty()
        .filteredOn(message -> !code.contains(message))
        .isEmpty();
  }

  private static boolean resolves(Path page, String link) {
    String[] parts = link.split("#", 2);
    Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
    return Files.exists(target) && (parts.length == 1 || anchors(target).contains(parts[1]));
  }

  /** GitHub's anchor is the heading in lower case, with hyphens for spaces and no punctuation. */
  private static List<String> anchors(Path page) {
    return find("(?m)^#+ (.+)", prose(page)).stream()
        .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", ""))
        .map(heading -> heading.replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) {
    return read(page).replaceAll("(?s)```.*?```", "");
  }

  private static List<String> find(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static List<Path> files(String folder, String suffix) throws IOException {
    try (Stream<Path> all = Files.walk(Path.of(folder))) {
      return all.filter(file -> Files.isRegularFile(file) && file.toString().endsWith(suffix))
          .toList();
    }
  }

  private static String text(List<Path> files) {
    return files.stream().map(ManualTest::read).collect(joining("\n"));
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
