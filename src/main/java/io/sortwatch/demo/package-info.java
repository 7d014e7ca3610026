/** An embedded broker and simulated traffic. */
@NullMarked
package io.sortwatch.demo;

import org.jspecify.annotations.NullMarked;
