/** Turns what this instance measures into Prometheus samples. */
@NullMarked
package io.sortwatch.http.internal.metrics;

import org.jspecify.annotations.NullMarked;
