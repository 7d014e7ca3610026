package io.sortwatch.input.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What is left of several fields' paths at one member of a record, by the bytes of each name. */
final class PathTree {
  /** Where no path leads. */
  static final PathTree NONE = new PathTree(new Field[0], new byte[0][], new PathTree[0]);

  /** A name that has no escape cannot hold a quote. */
  private static final byte[] MATCHES_NOTHING = {'"'};

  /** The fields whose paths end here. */
  final Field[] ending;

  private final byte[][] names;
  private final PathTree[] children;

  private PathTree(Field[] ending, byte[][] names, PathTree[] children) {
    this.ending = ending;
    this.names = names;
    this.children = children;
  }

  static PathTree of(List<Field> fields) {
    return at(fields, Collections.nCopies(fields.size(), 0), new HashMap<>());
  }

  boolean goesOn() {
    return children.length > 0;
  }

  /** Returns what is left after a member of this name, or {@link #NONE}. */
  PathTree child(byte[] json, int from, int to) {
    for (int i = 0; i < names.length; i++) {
      byte[] name = names[i];
      if (name.length == to - from && Arrays.equals(name, 0, name.length, json, from, to)) {
        return children[i];
      }
    }
    return NONE;
  }

  /** Dots may split a path in many ways. Those that reach the same positions share their tree. */
  private static PathTree at(
      List<Field> fields, List<Integer> positions, Map<List<Integer>, PathTree> built) {
    PathTree tree = built.get(positions);
    if (tree != null) {
      return tree;
    }
    List<Integer> all = IntStream.range(0, fields.size()).boxed().toList();
    List<String> names =
        all.stream()
            .flatMap(i -> fields.get(i).path.nextNames(positions.get(i)).stream())
            .distinct()
            .toList();
    tree =
        new PathTree(
            all.stream()
                .filter(i -> fields.get(i).path.isComplete(positions.get(i)))
                .map(fields::get)
                .toArray(Field[]::new),
            names.stream().map(PathTree::bytes).toArray(byte[][]::new),
            names.stream()
                .map(name -> all.stream().map(i -> fields.get(i).path.step(positions.get(i), name)))
                .map(after -> at(fields, after.toList(), built))
                .toArray(PathTree[]::new));
    built.put(positions, tree);
    return tree;
  }

  /** Half a surrogate pair has no UTF-8. Only an escape can spell it, and those are declined. */
  private static byte[] bytes(String name) {
    return UTF_8.newEncoder().canEncode(name) ? name.getBytes(UTF_8) : MATCHES_NOTHING;
  }
}
