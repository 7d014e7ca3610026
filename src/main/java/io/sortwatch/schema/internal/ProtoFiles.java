package io.sortwatch.schema.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.protobuf.AnyProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DurationProto;
import com.google.protobuf.EmptyProto;
import com.google.protobuf.FieldMaskProto;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.StructProto;
import com.google.protobuf.TimestampProto;
import com.google.protobuf.WrappersProto;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Links a Protobuf file with all that it imports. */
final class ProtoFiles {
  /** Gives the file of an import's name, or null if there is none. */
  interface Imports {
    @Nullable FileDescriptorProto find(String name) throws BadSchemaException;
  }

  private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/=\\r\\n]+");

  private static final Map<String, FileDescriptor> STANDARD =
      Stream.of(
              AnyProto.getDescriptor(),
              DurationProto.getDescriptor(),
              EmptyProto.getDescriptor(),
              FieldMaskProto.getDescriptor(),
              StructProto.getDescriptor(),
              TimestampProto.getDescriptor(),
              WrappersProto.getDescriptor())
          .collect(Collectors.toUnmodifiableMap(FileDescriptor::getName, file -> file));

  private final Imports imports;
  private final Map<String, FileDescriptor> linked = new HashMap<>(STANDARD);
  private final Map<String, List<String>> publicImports = new HashMap<>();
  private final Set<String> started = new HashSet<>();

  ProtoFiles(Imports imports) {
    this.imports = imports;
  }

  /** Reads {@code .proto} text, or the base64 descriptor that a registry may give in its place. */
  static FileDescriptorProto parse(String schema) throws BadSchemaException {
    if (!BASE64.matcher(schema).matches()) {
      Formats.requireProtoParser();
      return ProtoText.parse(schema);
    }
    try {
      return FileDescriptorProto.parseFrom(Base64.getMimeDecoder().decode(schema));
    } catch (InvalidProtocolBufferException e) {
      throw BadSchemaException.invalid("Protobuf", e);
    }
  }

  /**
   * Returns the file with its types resolved. An import that cannot be found is left out, since
   * most such imports only define options. A type that is then missing becomes a placeholder.
   */
  FileDescriptor link(String name, FileDescriptorProto file) throws BadSchemaException {
    if (linked.containsKey(name)) {
      return linked.get(name);
    }
    if (!started.add(name)) {
      throw new BadSchemaException("imports itself, through " + BadSchemaException.plain(name));
    }
    if (started.size() > DecodeLimits.SCHEMA_REFERENCES + 1) {
      throw DecodeLimits.schemaTooLarge();
    }
    publicImports.put(
        name,
        file.getPublicDependencyList().stream()
            .filter(index -> index >= 0 && index < file.getDependencyCount())
            .map(file::getDependency)
            .toList());
    Set<FileDescriptor> dependencies = new LinkedHashSet<>();
    for (String imported : file.getDependencyList()) {
      FileDescriptor dependency = dependency(imported);
      if (dependency != null) {
        dependencies.add(dependency);
      }
    }
    FileDescriptorProto.Builder own =
        file.toBuilder()
            .setName(name)
            .clearDependency()
            .clearPublicDependency()
            .clearWeakDependency()
            .clearExtension()
            .clearService();
    for (FileDescriptor dependency : dependencies) {
      own.addPublicDependency(own.getDependencyCount()).addDependency(dependency.getName());
    }
    try {
      FileDescriptor[] known = dependencies.toArray(FileDescriptor[]::new);
      FileDescriptor built = FileDescriptor.buildFrom(own.build(), known, true);
      linked.put(name, built);
      return built;
    } catch (DescriptorValidationException e) {
      throw BadSchemaException.invalid("Protobuf", e);
    }
  }

  /** Returns the file if it has messages, and otherwise those that its public imports lead to. */
  List<FileDescriptor> withMessages(FileDescriptor file) {
    List<FileDescriptor> reached = new ArrayList<>(List.of(file));
    for (int i = 0; i < reached.size(); i++) {
      if (reached.get(i).getMessageTypes().isEmpty()) {
        for (String name : publicImports.getOrDefault(reached.get(i).getName(), List.of())) {
          FileDescriptor imported = linked.get(name);
          if (imported != null && !reached.contains(imported)) {
            reached.add(imported);
          }
        }
      }
    }
    reached.removeIf(each -> each.getMessageTypes().isEmpty());
    return reached;
  }

  private @Nullable FileDescriptor dependency(String name) throws BadSchemaException {
    if (linked.containsKey(name)) {
      return linked.get(name);
    }
    FileDescriptorProto file = imports.find(name);
    if (file != null) {
      return link(name, file);
    }
    if (name.startsWith("google/type/")) {
      return builtIn("google-types.proto");
    }
    return name.startsWith("confluent/type/") ? builtIn("confluent-types.proto") : null;
  }

  private FileDescriptor builtIn(String resource) throws BadSchemaException {
    try (InputStream text = requireNonNull(ProtoFiles.class.getResourceAsStream(resource))) {
      return link(resource, parse(new String(text.readAllBytes(), UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
