/** Simulated traffic that the demo and the tests share. Not API. */
@NullMarked
package io.sortwatch.demo.internal;

import org.jspecify.annotations.NullMarked;
