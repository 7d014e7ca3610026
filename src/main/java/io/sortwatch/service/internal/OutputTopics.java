package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.streams.Settings;
import io.sortwatch.text.internal.Failure;
import java.util.Optional;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the topics that a job publishes to, and checks that it may write them. */
final class OutputTopics {
  private static final Logger LOG = LoggerFactory.getLogger(OutputTopics.class);

  private final Cluster cluster;

  OutputTopics(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Returns the job as it can run: with the default summaries topic only if that is usable. */
  Job prepare(Job job) {
    Job.outputs(job.settings()).forEach(this::ensureWritable);
    job.settings().summariesTopic().ifPresent(this::ensureWritable);
    if (!job.wantsDefaultSummaries()) {
      return job;
    }
    Settings settings = job.settings();
    String topic = Job.defaultSummariesTopic(settings);
    Optional<String> obstacle =
        job.inputs().includes(topic) || Job.outputs(settings).contains(topic)
            ? Optional.of("Another option already names that topic.")
            : obstacleToWriting(topic);
    if (obstacle.isEmpty()) {
      return job.with(settings.withSummaries(topic));
    }
    LOG.warn(
        "Going on without summaries, which would go to {}. {} Name another topic with --summaries,"
            + " or silence this with --summaries off.",
        topic,
        obstacle.get());
    return job.with(settings);
  }

  private Optional<String> obstacleToWriting(String topic) {
    try {
      ensureWritable(topic);
      return Optional.empty();
    } catch (RetriableException e) {
      // A passing fault must not switch summaries off for the life of the process.
      throw e;
    } catch (Failure | ApiException e) {
      return Optional.of(String.valueOf(Diagnosis.of(e).getMessage()));
    }
  }

  private void ensureWritable(String topic) {
    cluster.ensureTopic(topic);
    if (cluster.describe(topic).filter(t -> !Cluster.allows(t, AclOperation.WRITE)).isPresent()) {
      throw Failure.missingAcl("Write", "topic " + topic);
    }
  }
}
