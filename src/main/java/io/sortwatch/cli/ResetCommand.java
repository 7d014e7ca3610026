package io.sortwatch.cli;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.text.internal.Failure;
import java.util.List;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupNotEmptyException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Forgets an application. Its local state goes when it next starts and finds a new origin. */
@Command(
    name = "reset",
    sortOptions = false,
    description = {
      "Forget an application's offsets, open windows, baselines and settings.",
      "Its next run reads the input from the start, and publishes those windows again. Input and"
          + " published topics are left alone."
    },
    footerHeading = "%nExample:%n",
    footer = "  sortwatch reset --bootstrap-server kafka:9092 --application-id sortwatch")
final class ResetCommand implements Runnable {
  @Mixin final ClusterOptions clusterOptions;
  @Mixin final ApplicationOptions applicationOptions = new ApplicationOptions();

  private final Terminal terminal;

  ResetCommand(Terminal terminal) {
    this.terminal = terminal;
    this.clusterOptions = new ClusterOptions(terminal);
  }

  @Override
  public void run() {
    Application application = applicationOptions.application(terminal);
    try (Cluster cluster = clusterOptions.connect()) {
      // Without a settings topic, the group may belong to some other program.
      if (cluster.describe(application.settingsTopic()).isEmpty()) {
        throw Failure.usage(
            "This cluster has no Sortwatch application '%s': check --application-id."
                .formatted(application.id()));
      }
      deleteGroup(cluster, application.id());
      deleteTopic(cluster, application.changelogTopic());
      for (String topic : Cluster.await(cluster.admin().listTopics().names())) {
        if (topic.matches(application.paddingTopics())) {
          deleteTopic(cluster, topic);
        }
      }
      deleteTopic(cluster, application.settingsTopic());
    }
    terminal.err().println("Application '" + application.id() + "' is reset.");
  }

  private static void deleteGroup(Cluster cluster, String id) {
    try {
      Cluster.await(cluster.admin().deleteConsumerGroups(List.of(id)).all());
    } catch (GroupNotEmptyException e) {
      throw Failure.failed(
          "Application '%s' is still running: stop every instance, wait 10 s, and try again."
              .formatted(id));
    } catch (GroupAuthorizationException e) {
      throw Failure.missingAcl("Delete", "group " + id);
    } catch (KafkaException e) {
      if (!(e instanceof GroupIdNotFoundException)) {
        throw e;
      }
    }
  }

  private static void deleteTopic(Cluster cluster, String topic) {
    try {
      if (cluster.describe(topic).isPresent()) {
        Cluster.await(cluster.admin().deleteTopics(List.of(topic)).all());
      }
    } catch (TopicAuthorizationException e) {
      throw Failure.missingAcl("Delete", "topic " + topic);
    }
  }
}
