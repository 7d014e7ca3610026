package io.sortwatch.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Suggests paths that a record does have. It shows names, and never what they hold. */
final class PathHints {
  private static final int SHOWN = 6;

  /** With these two, a record built to have long paths costs no more than an ordinary one. */
  private static final int MAX_TOKENS = 4000;

  private static final int MAX_PATH = 200;

  /** A field that holds no other. It is measurable if it is a number or a time. */
  private record Leaf(String path, boolean measurable) {}

  private PathHints() {}

  /** Returns the end of a sentence about an object in which no field was selected. */
  static String choose(byte[] json) {
    List<Leaf> leaves = leaves(json);
    List<Leaf> measurable = leaves.stream().filter(Leaf::measurable).toList();
    return ": choose a field with --value "
        + (leaves.isEmpty() ? "field:PATH" : list(measurable.isEmpty() ? leaves : measurable));
  }

  /** Returns the end of a sentence about a path that led to no value. */
  static String suggest(byte[] json, FieldPath path, String option) {
    List<Leaf> leaves = leaves(json);
    String wanted = comparable(path.dotted().replace('[', '.').replace("]", ""));
    String lastName = wanted.substring(wanted.lastIndexOf('.', wanted.length() - 2));
    List<Predicate<String>> nearestFirst =
        List.of(
            found -> found.endsWith(wanted),
            found -> found.contains(wanted),
            found -> found.endsWith(lastName));
    for (Predicate<String> near : nearestFirst) {
      List<Leaf> close = leaves.stream().filter(l -> near.test(comparable(l.path()))).toList();
      if (!close.isEmpty()) {
        return ": try " + option + " " + list(close);
      }
    }
    return leaves.isEmpty() ? "" : ": the record has " + list(leaves);
  }

  private static String comparable(String path) {
    return "." + path.toLowerCase(Locale.ROOT) + ".";
  }

  private static String list(List<Leaf> leaves) {
    return leaves.stream()
        .limit(SHOWN)
        .map(leaf -> "field:" + Printable.shortened(leaf.path()))
        .collect(Collectors.joining(" or ", "", leaves.size() > SHOWN ? ", among others" : ""));
  }

  private static List<Leaf> leaves(byte[] json) {
    List<Leaf> leaves = new ArrayList<>();
    try (JsonParser parser = Json.FACTORY.createParser(json)) {
      for (int i = 0; i < MAX_TOKENS && parser.nextToken() != null; i++) {
        JsonToken token = parser.currentToken();
        JsonStreamContext context = parser.getParsingContext();
        if (token == JsonToken.START_OBJECT && isConnectSchema(context.getParent())) {
          parser.skipChildren();
        } else if (token.isScalarValue() && !(context.inArray() && context.getCurrentIndex() > 0)) {
          StringBuilder path = new StringBuilder();
          if (appendPath(path, context)) {
            leaves.add(new Leaf(path.toString(), isMeasurable(parser.getText())));
          }
        }
      }
    } catch (IOException e) {
      return leaves; // What came before the fault is still worth suggesting.
    }
    return leaves;
  }

  private static boolean isConnectSchema(JsonStreamContext parent) {
    return parent.getNestingDepth() == 1 && "schema".equals(parent.getCurrentName());
  }

  private static boolean isMeasurable(String text) {
    return Numbers.isNumber(text) || Instants.resembles(text);
  }

  private static boolean appendPath(StringBuilder path, JsonStreamContext context) {
    if (context.inRoot()) {
      return true;
    }
    String name =
        context.inArray() ? Integer.toString(context.getCurrentIndex()) : context.getCurrentName();
    if (!appendPath(path, context.getParent()) || path.length() + name.length() > MAX_PATH) {
      return false;
    }
    path.append(path.isEmpty() ? "" : ".").append(name);
    return true;
  }
}
