/** What Kafka must be able to load by name. Not API. */
@NullMarked
package io.sortwatch.cli.internal;

import org.jspecify.annotations.NullMarked;
