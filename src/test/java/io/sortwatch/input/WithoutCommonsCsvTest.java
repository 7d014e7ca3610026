package io.sortwatch.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WithoutCommonsCsvTest {
  /** Runs in a class loader that has only this project and Jackson's core. */
  public static final class Probe implements Supplier<String> {
    @Override
    public String get() {
      RecordReader reader = new RecordReader(Selection.defaults().withValue("field:a"));
      return Stream.of("{\"a\":[3,1]}", "{\"a\":\"1,234\"}", "{\"b\":1}")
          .map(json -> reader.read(null, json.getBytes(UTF_8), 0, HeaderLookup.NONE))
          .map(reading -> reading.getClass().getSimpleName())
          .collect(Collectors.joining(" "));
    }
  }

  @Test
  void recordsAreReadWithNothingButJackson() throws Exception {
    URL[] path =
        Stream.of(RecordReader.class, Probe.class, JsonFactory.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      Object probe = loader.loadClass(Probe.class.getName()).getConstructor().newInstance();
      assertThat(((Supplier<?>) probe).get()).isEqualTo("Values Rejected Rejected");
    }
  }
}
