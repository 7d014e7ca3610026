package io.sortwatch.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.sortwatch.report.Publication;
import io.sortwatch.window.Windowing;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutputRoutesTest {
  private final Settings settings = Settings.of(Windowing.counting(10)).withSummaries("summaries");
  private final OutputRoutes routes = new OutputRoutes(List.of(settings), true);

  /** {@link Publication} is released unsealed, so the compiler cannot check this. */
  @Test
  void everyKindOfPublicationHasASinkOfItsOwn() {
    assertThat(
            new ClassFileImporter()
                .importPackagesOf(Publication.class)
                .get(Publication.class)
                .getAllSubclasses())
        .hasSizeGreaterThanOrEqualTo(4)
        .map(kind -> routes.childrenFor(settings, kind.reflect()).get(0))
        .doesNotHaveDuplicates();
  }

  @Test
  void unknownKindIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> routes.childrenFor(settings, Publication.class))
        .withMessageContaining("no topic for");
  }
}
