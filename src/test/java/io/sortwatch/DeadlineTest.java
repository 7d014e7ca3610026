package io.sortwatch;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasType.Predicates.rawType;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.engine.execution.lifecycle.PlainExecutionResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;

/** A test that hangs fails at its deadline, even if it ignores interrupts, and the run goes on. */
class DeadlineTest {
  private static final String TIMED_THREAD = "junit-timeout-thread";

  private volatile boolean released;
  private volatile boolean gaveUp;

  @Test
  void aTestHasADeadlineWithoutAsking() {
    assertThat(Thread.currentThread().getName()).startsWith(TIMED_THREAD);
  }

  @Property(tries = 1, seed = "1")
  void aPropertyHasADeadlineWithoutAsking(@ForAll int ignored) {
    assertThat(Thread.currentThread().getName()).startsWith(TIMED_THREAD);
  }

  @Test
  @Timeout(value = 200, unit = MILLISECONDS)
  @ExtendWith(ExpectTimeout.class)
  void aTestThatSpinsFails() {
    spin();
  }

  @Property(tries = 1, seed = "1")
  @PropertyDeadline.Within("0.2s")
  @AddLifecycleHook(ExpectTimeout.class)
  void aPropertyThatSpinsFails(@ForAll int ignored) {
    spin();
  }

  /** jqwik skips such a property, and the build passes. */
  @Test
  void noPropertyHasAnAnnotationOfJupiter() {
    methods()
        .that()
        .areMetaAnnotatedWith(Property.class)
        .should()
        .notBeAnnotatedWith(rawType(resideInAPackage("org.junit..")))
        .check(
            new ClassFileImporter()
                .importUrl(DeadlineTest.class.getProtectionDomain().getCodeSource().getLocation()));
  }

  private void spin() {
    long start = System.nanoTime();
    while (!released) {
      if (System.nanoTime() - start > SECONDS.toNanos(30)) {
        gaveUp = true;
        fail("No deadline ended the wait for this test.");
      }
    }
  }

  private void assertStillSpinningAndRelease() {
    assertThat(gaveUp).as("the runner waited for the loop to end").isFalse();
    released = true;
  }

  /** Turns a timeout, and nothing else, into a pass. */
  static final class ExpectTimeout implements TestExecutionExceptionHandler, AroundPropertyHook {
    @Override
    public void handleTestExecutionException(ExtensionContext context, Throwable thrown) {
      assertThat(thrown).hasMessageContaining("timed out after 200");
      ((DeadlineTest) context.getRequiredTestInstance()).assertStillSpinningAndRelease();
    }

    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) {
      assertThatThrownBy(property::execute).hasMessageContaining("timed out after 200");
      ((DeadlineTest) context.testInstance()).assertStillSpinningAndRelease();
      return PlainExecutionResult.successful();
    }

    /** Runs outside {@link PropertyDeadline}. */
    @Override
    public int aroundPropertyProximity() {
      return -1;
    }
  }
}
