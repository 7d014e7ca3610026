package io.sortwatch.api;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.Record;

/**
 * A public API as lines of text, each a fact that a user's program may rely on.
 *
 * <p>A later version must keep every fact. A record's components, an enum's constants and a sealed
 * type's subtypes are one fact each, so adding one breaks it, as it breaks a pattern or a switch. A
 * new abstract method breaks those who implement the type.
 */
record ApiDescription(SortedSet<String> facts) {
  private static final String SEPARATOR = ": ";
  private static final String ABSTRACT = "abstract ";

  /** Describes the classes in a folder or jar, but for those in a package named internal. */
  static ApiDescription of(Path classes, String rootPackage, ClassLoader loader)
      throws IOException, ClassNotFoundException {
    SortedSet<String> facts = new TreeSet<>();
    for (String name : classNames(classes, rootPackage)) {
      Class<?> type = name.contains(".internal.") ? null : Class.forName(name, false, loader);
      if (type != null && isVisible(type)) {
        factsOf(type).forEach(fact -> facts.add(name + SEPARATOR + shorten(fact)));
      }
    }
    return new ApiDescription(facts);
  }

  /** Returns what in this version would break a program written against the released one. */
  List<String> breaches(ApiDescription released) {
    List<String> breaches = new ArrayList<>();
    Set<String> releasedTypes = new HashSet<>();
    for (String fact : released.facts) {
      releasedTypes.add(typeOf(fact));
      if (!facts.contains(fact) && !isAbstractMethod(fact)) {
        breaches.add("No longer true: " + fact);
      }
    }
    for (String fact : facts) {
      if (isAbstractMethod(fact)
          && releasedTypes.contains(typeOf(fact))
          && !released.facts.contains(fact)) {
        breaches.add("New: " + fact);
      }
    }
    return breaches;
  }

  private static List<String> factsOf(Class<?> type) {
    List<String> facts = new ArrayList<>();
    facts.add(kindOf(type) + typeParameters(type.getTypeParameters()));
    if (type.isRecord()) {
      facts.add("components " + join(Stream.of(type.getRecordComponents()).map(c -> c.getName())));
    } else if (type.isEnum()) {
      Stream<Field> constants = Stream.of(type.getFields()).filter(Field::isEnumConstant);
      facts.add("constants " + join(constants.map(Field::getName)));
    } else if (type.isSealed()) {
      facts.add(
          "permits " + join(Stream.of(type.getPermittedSubclasses()).map(Class::getName).sorted()));
    } else if (!Modifier.isFinal(type.getModifiers())) {
      facts.add("can be extended");
    }
    if (!Modifier.isAbstract(type.getModifiers()) && type.getConstructors().length > 0) {
      facts.add("can be instantiated");
    }
    addSupertypes(type, facts);
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor)) {
        facts.add(modifiers(constructor) + "new" + signature(constructor));
      }
    }
    addFieldsAndMethods(type, facts);
    return facts;
  }

  /** Inherited members count as the type's own, so that one may move to a supertype. */
  private static void addFieldsAndMethods(Class<?> type, List<String> facts) {
    for (Field field : members(type.getFields(), type.getDeclaredFields())) {
      facts.add(modifiers(field) + field.getName() + " is " + field.getGenericType().getTypeName());
    }
    for (Method method : members(type.getMethods(), type.getDeclaredMethods())) {
      if (Modifier.isAbstract(method.getModifiers())) {
        facts.add(ABSTRACT + method.getName() + signature(method));
      }
      if (!method.getDeclaringClass().getName().startsWith("java.") && !isOfObject(method)) {
        String result = method.getGenericReturnType().getTypeName();
        facts.add(modifiers(method) + method.getName() + signature(method) + " gives " + result);
      }
    }
  }

  private static void addSupertypes(Class<?> type, List<String> facts) {
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .filter(parent -> !List.of(Object.class, Record.class, Enum.class).contains(parent))
        .forEach(
            parent -> {
              if (isVisible(parent)) {
                facts.add("is a " + parent.getName());
              }
              addSupertypes(parent, facts);
            });
  }

  private static <M extends Member> List<M> members(M[] inherited, M[] declared) {
    return Stream.concat(Stream.of(inherited), Stream.of(declared))
        .filter(ApiDescription::isVisible)
        .toList();
  }

  private static String kindOf(Class<?> type) {
    if (type.isRecord() || type.isEnum()) {
      return type.isRecord() ? "record" : "enum";
    }
    return type.isInterface() ? "interface" : "class";
  }

  private static String modifiers(Member member) {
    boolean extensible = !Modifier.isFinal(member.getDeclaringClass().getModifiers());
    int shown = Modifier.PROTECTED | Modifier.STATIC;
    shown |= extensible || member instanceof Field ? Modifier.FINAL : 0;
    return (Modifier.toString(member.getModifiers() & shown) + " ").stripLeading();
  }

  private static String signature(Executable executable) {
    String thrown = typeNames(executable.getGenericExceptionTypes());
    return typeParameters(executable.getTypeParameters())
        + "(%s%s)"
            .formatted(
                typeNames(executable.getGenericParameterTypes()),
                executable.isVarArgs() ? "..." : "")
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String typeParameters(TypeVariable<?>[] variables) {
    Stream<String> bounded =
        Stream.of(variables).map(v -> v.getName() + " extends " + typeNames(v.getBounds()));
    return variables.length == 0 ? "" : "<" + join(bounded) + ">";
  }

  private static String typeNames(Type[] types) {
    return join(Stream.of(types).map(Type::getTypeName));
  }

  private static String join(Stream<String> words) {
    return words.collect(Collectors.joining(", "));
  }

  private static String shorten(String fact) {
    return fact.replaceAll("\\bjava\\.(?:lang|util)\\.(?=[A-Z])", "")
        .replace(" extends Object", "");
  }

  private static boolean isOfObject(Method method) {
    return Stream.of(Object.class.getMethods())
        .anyMatch(
            own ->
                own.getName().equals(method.getName())
                    && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(Member member) {
    return isVisible(member.getModifiers()) && !member.isSynthetic();
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isAbstractMethod(String fact) {
    return fact.startsWith(typeOf(fact) + SEPARATOR + ABSTRACT);
  }

  private static String typeOf(String fact) {
    return fact.substring(0, fact.indexOf(SEPARATOR));
  }

  private static List<String> classNames(Path classes, String rootPackage) throws IOException {
    try (FileSystem jar = Files.isDirectory(classes) ? null : FileSystems.newFileSystem(classes)) {
      Path root = jar == null ? classes : jar.getPath("/");
      try (Stream<Path> files = Files.walk(root.resolve(rootPackage.replace('.', '/')))) {
        return files
            .map(file -> root.relativize(file).toString())
            .filter(name -> name.endsWith(".class"))
            .map(name -> name.replaceFirst("\\.class$", "").replaceAll("[/\\\\]", "."))
            .toList();
      }
    }
  }
}
