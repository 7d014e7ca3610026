package io.sortwatch;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.time.Duration;
import java.util.Properties;
import net.jqwik.api.domains.DomainContext;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.engine.execution.lifecycle.CurrentDomainContext;
import net.jqwik.engine.execution.lifecycle.CurrentTestDescriptor;
import org.junit.platform.engine.TestDescriptor;

/**
 * Gives each jqwik property, with all of its tries, the default deadline of Jupiter's tests. jqwik
 * has none of its own, and loads this as a service.
 */
public final class PropertyDeadline implements AroundPropertyHook {
  private static final String DEFAULT = "junit.jupiter.execution.timeout.default";

  /** A property's own deadline, such as {@code 20m}. jqwik skips one that has {@code @Timeout}. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  public @interface Within {
    String value();
  }

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) throws IOException {
    // jqwik keeps these two for each thread, and the property runs on a new one.
    TestDescriptor test = CurrentTestDescriptor.get();
    DomainContext domain = CurrentDomainContext.get();
    return assertTimeoutPreemptively(
        deadline(context),
        () ->
            CurrentTestDescriptor.runWithDescriptor(
                test, () -> CurrentDomainContext.runWithContext(domain, property::execute)),
        context.extendedLabel());
  }

  private static Duration deadline(PropertyLifecycleContext context) throws IOException {
    Properties file = new Properties();
    try (InputStream in =
        PropertyDeadline.class.getResourceAsStream("/junit-platform.properties")) {
      file.load(in);
    }
    String usual = System.getProperty(DEFAULT, file.getProperty(DEFAULT));
    // Of Jupiter's spellings, this takes those like 90s, 10m and 2h.
    return Duration.parse(
        "PT" + context.findAnnotation(Within.class).map(Within::value).orElse(usual));
  }
}
