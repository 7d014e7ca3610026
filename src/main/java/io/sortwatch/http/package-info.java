/**
 * Serves a running instance's state over HTTP. Read {@link HttpService} and {@code Routes} first.
 * {@link Metrics} and {@link Feed} are the fronts of the two internal packages.
 */
@NullMarked
package io.sortwatch.http;

import org.jspecify.annotations.NullMarked;
