/**
 * An embedded broker and simulated traffic. {@code Traffic} sends what {@code Sensors} and a {@code
 * ChangeFeed} make, and {@code Schedule} says when they misbehave.
 */
@NullMarked
package io.sortwatch.demo;

import org.jspecify.annotations.NullMarked;
