package io.sortwatch;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What docker/Dockerfile would run, for running it outside a container. */
public final class Image {
  private Image() {}

  public static Map<String, String> environment() throws IOException {
    Map<String, String> env = new HashMap<>();
    find("ENV (\\w+)=(.+)").forEach(setting -> env.put(setting.group(1), setting.group(2)));
    return env;
  }

  /** Returns the words of an instruction, with the checkout's files in place of the image's. */
  public static List<String> instruction(String start) throws IOException {
    String json =
        find(start + " (\\[\".*)")
            .get(0)
            .group(1)
            .replace("/opt/sortwatch/jvm-options.sh", "bin/jvm-options.sh")
            .replace("/opt/sortwatch/", "target/");
    return new ArrayList<>(List.of(new ObjectMapper().readValue(json, String[].class)));
  }

  private static List<MatchResult> find(String line) throws IOException {
    String text = Files.readString(Path.of("docker/Dockerfile"));
    return Pattern.compile("(?m)^" + line).matcher(text).results().toList();
  }
}
