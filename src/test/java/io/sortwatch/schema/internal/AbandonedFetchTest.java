package io.sortwatch.schema.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.sortwatch.schema.Encoded;
import io.sortwatch.schema.MockRegistry;
import io.sortwatch.schema.RegistryUnavailableException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AbandonedFetchTest {
  private static final Duration PATIENCE = Duration.ofMillis(300);
  private static final long ABANDON_MS = 1000;

  @AutoClose private final MockRegistry server = new MockRegistry().avro(1, Encoded.AVRO_SEQ);
  private final Registry registry =
      new Registry(new RegistryApi(new RegistryAccess(server.url(), Map.of()), null), ABANDON_MS);

  @Test
  void idThatFailsHoldsUpNoOtherOnceItsRecordHasGone() {
    server.answer("/schemas/ids/2", 500, "");
    assertThatThrownBy(() -> registry.schema(SchemaId.of(2), PATIENCE))
        .isInstanceOf(RegistryUnavailableException.class);

    await()
        .atMost(Duration.ofSeconds(60))
        .ignoreException(RegistryUnavailableException.class)
        .until(() -> registry.schema(SchemaId.of(1), PATIENCE) != null);
    assertThat(registry.outage()).isEmpty();
  }
}
