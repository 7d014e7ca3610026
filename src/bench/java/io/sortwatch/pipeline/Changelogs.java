package io.sortwatch.pipeline;

import io.sortwatch.Deployment;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;

/** What an application's changelogs take on the broker's disk: compressed, with all overhead. */
final class Changelogs {
  private Changelogs() {}

  static long bytes(Admin admin, Deployment app) throws Exception {
    int broker = admin.describeCluster().nodes().get().iterator().next().id();
    return admin
        .describeLogDirs(List.of(broker))
        .allDescriptions()
        .get()
        .get(broker)
        .values()
        .stream()
        .flatMap(directory -> directory.replicaInfos().entrySet().stream())
        .filter(replica -> replica.getKey().topic().startsWith(app.id() + "-"))
        .mapToLong(replica -> replica.getValue().size())
        .sum();
  }
}
