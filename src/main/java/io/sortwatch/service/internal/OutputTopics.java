package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.streams.Settings;
import io.sortwatch.text.internal.Failure;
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
    Settings settings = job.settings();
    Job.outputs(settings).forEach(topic -> ensureWritable(cluster, topic));
    settings.summariesTopic().ifPresent(topic -> ensureWritable(cluster, topic));
    if (!job.wantsDefaultSummaries()) {
      return job;
    }
    String topic = Job.defaultSummariesTopic(settings);
    try {
      if (job.inputs().includes(topic) || Job.outputs(settings).contains(topic)) {
        throw Failure.usage("Another option already names that topic.");
      }
      ensureWritable(cluster, topic);
      return job.with(settings.withSummaries(topic));
    } catch (RetriableException e) {
      // A passing fault must not switch summaries off for the life of the process.
      throw e;
    } catch (Failure | ApiException e) {
      LOG.warn(
          "Going on without summaries, which would go to {}. {} Name another topic with"
              + " --summaries, or silence this with --summaries off.",
          topic,
          Diagnosis.of(e).getMessage());
      return job.with(settings);
    }
  }

  private static void ensureWritable(Cluster cluster, String topic) {
    cluster.ensureTopic(topic);
    if (cluster.describe(topic).filter(t -> !Cluster.allows(t, AclOperation.WRITE)).isPresent()) {
      throw Failure.missingAcl("Write", "topic " + topic);
    }
  }
}
