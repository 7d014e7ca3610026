/** Health checks, the Prometheus endpoint and the live page. */
@NullMarked
package io.sortwatch.http;

import org.jspecify.annotations.NullMarked;
