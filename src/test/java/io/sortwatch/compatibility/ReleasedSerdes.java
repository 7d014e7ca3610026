package io.sortwatch.compatibility;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;

/** The serdes of a released jar, in a class loader that sees none of the current code. */
final class ReleasedSerdes implements AutoCloseable {
  private final URLClassLoader loader;

  ReleasedSerdes(Release release) throws IOException {
    URL[] jar = {release.jar().toUri().toURL()};
    loader = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader());
  }

  /**
   * Reads one record, and returns it as its {@code toString} gives it.
   *
   * @param kind a method of {@code ReportSerdes}, such as {@code results}
   */
  String read(String kind, byte[] json) throws ReflectiveOperationException {
    String kafka = "org.apache.kafka.common.serialization.";
    Object serde =
        loader.loadClass("io.sortwatch.report.ReportSerdes").getMethod(kind).invoke(null);
    Object deserializer = loader.loadClass(kafka + "Serde").getMethod("deserializer").invoke(serde);
    return loader
        .loadClass(kafka + "Deserializer")
        .getMethod("deserialize", String.class, byte[].class)
        .invoke(deserializer, kind, json)
        .toString();
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
