package io.sortwatch.cluster.internal;

import static org.apache.kafka.common.acl.AclOperation.DESCRIBE;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.acl.AclOperation;
import org.junit.jupiter.api.Test;

class ClusterTest {
  @Test
  void anOperationIsAllowedIfTheBrokerListsIt() {
    assertThat(allowsRead(Set.of(DESCRIBE, READ))).isTrue();
    assertThat(allowsRead(Set.of(DESCRIBE))).isFalse();
  }

  @Test
  void aBrokerThatListsNothingRefusesNothing() {
    assertThat(allowsRead(null)).isTrue();
    assertThat(allowsRead(Set.of())).isTrue();
  }

  private static boolean allowsRead(Set<AclOperation> listed) {
    return Cluster.allows(new TopicDescription("t", false, List.of(), listed), READ);
  }
}
