package io.sortwatch.scan.internal.checks;

import io.sortwatch.scan.internal.discovery.CheckPlan;
import io.sortwatch.scan.internal.source.Removal;

/** What the checks of one scan have in common. */
public record CheckSettings(CheckPlan plan, long toleranceMs, Removal removal, HeapLimit heap) {}
