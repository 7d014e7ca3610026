package io.sortwatch.scan.internal.discovery;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What makes one record a copy of another.
 *
 * @param id the source of an event's id
 * @param idIsCertain whether an id that comes again is a copy whatever else has changed
 * @param positionIsUnique whether each record of a series has a position of its own
 * @param notContent the fields that are left out when contents are compared: the positions and the
 *     id, which are compared apart, and the times and attempts, which change when a record is sent
 *     again
 * @param contentIsDistinct whether an entity's records seldom have the same content
 * @param textHoldsTime whether payloads are lines of text with a time in them
 * @param chanceCopies the share of records that should equal another, time and all, by chance
 */
public record Identity(
    @Nullable String id,
    boolean idIsCertain,
    boolean positionIsUnique,
    Set<String> notContent,
    boolean contentIsDistinct,
    boolean textHoldsTime,
    double chanceCopies) {}
