package io.sortwatch.cli;

import io.sortwatch.notify.internal.Webhook;
import io.sortwatch.text.internal.Secrets;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names the receiver of notifications. */
final class NotifyOption {
  private static final String NAME = "--notify";

  @Option(
      names = NAME,
      paramLabel = "URL",
      description =
          "Post alerts to this webhook, such as Slack's or Mattermost's. It is a secret, so prefer"
              + " SORTWATCH_NOTIFY.")
  private String url = "";

  /** Hides the URL before parsing, since an error about another option may quote this one. */
  static void hide(String[] args, Secrets secrets) {
    for (String arg : args) {
      if (arg.startsWith(NAME + "=")) {
        secrets.add(arg.substring(NAME.length() + 1));
      }
    }
  }

  /** Returns null if there is none. */
  @Nullable Webhook webhook(Secrets secrets) {
    if (url.isEmpty()) {
      return null;
    }
    Webhook webhook = Webhook.at(url);
    secrets.add(url);
    return webhook;
  }
}
