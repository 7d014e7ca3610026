package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.streams.Settings;
import io.sortwatch.text.internal.Failure;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the topics that a job publishes to, and checks that it may write them. */
final class OutputTopics {
  private static final Logger LOG = LoggerFactory.getLogger(OutputTopics.class);

  private OutputTopics() {}

  /** Returns the job as it can run: with the default summaries topic only if that is usable. */
  static Job prepare(Cluster cluster, Job job) {
    Set<String> required = new LinkedHashSet<>();
    for (Monitor monitor : job.monitors()) {
      required.addAll(Job.outputs(monitor.settings()));
      monitor.settings().summariesTopic().ifPresent(required::add);
    }
    required.forEach(topic -> ensureWritable(cluster, topic));
    Map<String, Boolean> usable = new HashMap<>();
    return job.map(
        monitor -> {
          Settings settings = monitor.settings();
          String topic = Job.defaultSummariesTopic(settings);
          boolean add =
              monitor.wantsDefaultSummaries()
                  && usable.computeIfAbsent(topic, name -> takesSummaries(cluster, job, name));
          return monitor.with(add ? settings.withSummaries(topic) : settings);
        });
  }

  private static boolean takesSummaries(Cluster cluster, Job job, String topic) {
    try {
      if (job.reads(topic)
          || job.monitors().stream()
              .anyMatch(each -> Job.outputs(each.settings()).contains(topic))) {
        throw Failure.usage("Another option already names that topic.");
      }
      ensureWritable(cluster, topic);
      return true;
    } catch (RetriableException e) {
      // A passing fault must not switch summaries off for the life of the process.
      throw e;
    } catch (Failure | ApiException e) {
      LOG.warn(
          "Going on without summaries, which would go to {}. {} Name another topic with"
              + " --summaries, or silence this with --summaries off.",
          topic,
          Diagnosis.of(e).getMessage());
      return false;
    }
  }

  private static void ensureWritable(Cluster cluster, String topic) {
    cluster.ensureTopic(topic);
    if (cluster.describe(topic).filter(t -> !Cluster.allows(t, AclOperation.WRITE)).isPresent()) {
      throw Failure.missingAcl("Write", "topic " + topic);
    }
  }
}
