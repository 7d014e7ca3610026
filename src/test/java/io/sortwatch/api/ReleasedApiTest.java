package io.sortwatch.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.cli.Main;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeSet;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What was public in the last release still is. See docs/contributing/README.md to refresh it. */
class ReleasedApiTest {
  private static final Path RELEASED = Path.of("src", "test", "resources", "api", "released.txt");

  @TempDir Path folder;

  @Test
  void programsWrittenAgainstTheReleaseStillCompileAndLink() throws Exception {
    Path classes = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    ApiDescription current =
        ApiDescription.of(classes, "io.sortwatch", Main.class.getClassLoader());
    if (Boolean.getBoolean("sortwatch.api.refresh")) {
      Files.write(RELEASED, current.facts());
    }
    ApiDescription released = new ApiDescription(new TreeSet<>(Files.readAllLines(RELEASED)));

    assertThat(released.facts()).contains("io.sortwatch.streams.Sortwatch: class");
    assertThat(current.breaches(released)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A { public void m() {} }     | class A {}                                  | m()
          class A { public void m() {} }     | class A { void m() {} }                     | m()
          class A { public void m(int i) {} }| class A { public void m(long i) {} }        | m(int)
          class A { public void m() {} }     | class A { public void m() throws Exception {} } | m()
          class A { public int f; }          | class A { public final int f = 0; }         | f is int
          class A {}                         | final class A {}                            | extended
          class A {}                         | abstract class A {}                         | instantiated
          class A implements Cloneable {}    | class A {}                                  | Cloneable
          record A(int a) {}   | record A(int a, int b) { public A(int a) { this(a, 0); } } | components
          enum A { X }                       | enum A { X, Y }                             | constants
          interface A {}                     | interface A { void m(); }                   | abstract m()
          interface A {}                     | interface A extends Runnable {}             | abstract run()
          interface A { default void m() {} }| interface A { void m(); }                   | abstract m()
          sealed interface A { record B() implements A {} } \
            | sealed interface A { record B() implements A {} record C() implements A {} } | permits
          """)
  void breakingChangeIsNamed(String before, String after, String named) throws Exception {
    assertThat(describe(after).breaches(describe(before))).anyMatch(line -> line.contains(named));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A { void hidden() {} } | class A { public void m() {} public interface B { void n(); } }
          interface A { void m(); }    | interface A { default void m() {} default void n() {} }
          """)
  void additionPasses(String before, String after) throws Exception {
    assertThat(describe(after).breaches(describe(before))).isEmpty();
  }

  @Test
  void internalPackagesAreNotApi() throws Exception {
    assertThat(describe("sample.internal", "class A {}").facts()).isEmpty();
    assertThat(describe("sample.other", "class A {}").facts()).isNotEmpty();
  }

  private ApiDescription describe(String publicType) throws Exception {
    return describe("sample", publicType);
  }

  private ApiDescription describe(String inPackage, String publicType) throws Exception {
    Path classes = Files.createTempDirectory(folder, "");
    String text = "package " + inPackage + "; public " + publicType;
    Path source = Files.writeString(classes.resolve("A.java"), text);
    String[] args = {"-proc:none", "-cp", "" + classes, "-d", "" + classes, "" + source};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, args)).isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      return ApiDescription.of(classes, "sample", loader);
    }
  }
}
