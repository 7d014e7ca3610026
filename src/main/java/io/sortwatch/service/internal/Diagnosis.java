package io.sortwatch.service.internal;

import io.sortwatch.streams.IncompatibleStateException;
import io.sortwatch.text.internal.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TransactionalIdAuthorizationException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.jspecify.annotations.Nullable;

/** Turns whatever a command threw into the one sentence that its user needs. */
public final class Diagnosis {
  private Diagnosis() {}

  public static Failure of(Throwable thrown) {
    List<Throwable> chain = causes(thrown);
    for (Throwable cause : chain) {
      Failure known = recognize(cause);
      if (known != null) {
        return known;
      }
    }
    return Failure.failed(
        firstLine(chain.get(chain.size() - 1)) + "; --verbose shows Kafka's log and the trace.");
  }

  /** Returns whether a failure is of a kind that no change of the input topics explains. */
  static boolean isPermanent(Throwable thrown) {
    return causes(thrown).stream()
        .anyMatch(cause -> cause instanceof Error || cause instanceof IncompatibleStateException);
  }

  /** Streams takes this for fatal, though the broker has merely aborted the transaction. */
  static boolean isTimedOutCommit(Throwable thrown) {
    return causes(thrown).stream().anyMatch(InvalidTxnStateException.class::isInstance);
  }

  private static @Nullable Failure recognize(Throwable cause) {
    if (cause instanceof Failure failure) {
      return failure;
    }
    if (cause instanceof IncompatibleStateException) {
      return Failure.usage(firstLine(cause) + ".");
    }
    if (cause instanceof SaslAuthenticationException) {
      return Failure.failed(
          "The broker refused the login: check the user and password in sasl.jaas.config, and"
              + " sasl.mechanism.");
    }
    if (cause instanceof SslAuthenticationException) {
      return Failure.failed(
          "The TLS handshake failed: check ssl.truststore.location, and that the broker's"
              + " certificate names its host.");
    }
    if (cause instanceof AuthorizationException denied) {
      return denied(denied);
    }
    if (cause instanceof MissingSourceTopicException) {
      return Failure.failed("An input topic no longer exists: create it again, or change --input.");
    }
    if (cause instanceof OutOfMemoryError) {
      return Failure.failed("Out of memory: raise the heap, as in SORTWATCH_JAVA_OPTS=-Xmx2g.");
    }
    if (cause instanceof UnsupportedVersionException) {
      return Failure.failed(
          ("The cluster is too old for a request (%s): Sortwatch needs Kafka 3.3 or later, and 4.2"
                  + " for group.protocol=streams.")
              .formatted(firstLine(cause)));
    }
    if (cause instanceof ConfigException || cause instanceof InvalidTopicException) {
      return Failure.usage(firstLine(cause) + ".");
    }
    return null;
  }

  private static Failure denied(AuthorizationException denied) {
    if (denied instanceof TopicAuthorizationException topics
        && !topics.unauthorizedTopics().isEmpty()) {
      return Failure.missingAcl(
          "that it needs", "topic " + String.join(", ", topics.unauthorizedTopics()));
    }
    if (denied instanceof GroupAuthorizationException) {
      return Failure.missingAcl("Read", "the group that --application-id names");
    }
    if (denied instanceof TransactionalIdAuthorizationException) {
      return Failure.missingAcl("Write", "the transactional ids that start with --application-id");
    }
    return Failure.missingAcl("that it needs", "a resource (" + firstLine(denied) + ")");
  }

  private static List<Throwable> causes(Throwable thrown) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable t = thrown; t != null && !chain.contains(t); t = t.getCause()) {
      chain.add(t);
    }
    return chain;
  }

  private static String firstLine(Throwable cause) {
    String message = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    return message.lines().findFirst().orElse("").replaceFirst("[.\\s]+$", "");
  }
}
