/**
 * Posts an application's alerts to a webhook. {@link Notifier} reads the alerts topics into a
 * {@link Digest}, which {@link Message} words and {@link Webhook} posts when {@link Pace} allows.
 */
@NullMarked
package io.sortwatch.notify.internal;

import org.jspecify.annotations.NullMarked;
