/**
 * Gives the demo a cluster to watch. Read {@code Traffic}, which sends simulated records to the
 * {@code EmbeddedBroker}, and {@code Schedule}, which says when they fall out of order.
 */
@NullMarked
package io.sortwatch.demo;

import org.jspecify.annotations.NullMarked;
