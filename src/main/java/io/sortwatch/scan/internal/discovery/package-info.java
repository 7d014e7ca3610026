/**
 * Decides from a sample what a scan checks.
 *
 * <p>Start with {@link Discovery}, which gives a {@link CheckPlan}. Each search answers one
 * question from the {@code Steps} that a column takes. {@code FieldName} holds every rule about
 * names.
 */
@NullMarked
package io.sortwatch.scan.internal.discovery;

import org.jspecify.annotations.NullMarked;
