// What the chart can show of a topic, and which of those matters most now.

import { count, level, percent, seconds } from './format.js';

export const invPerN = totals => totals.n ? totals.inversions / totals.n : null;
export const staleShare = totals => totals.staleOf ? totals.stale / totals.staleOf : null;

const sequenceLine = (label, field) => ({ label, of: point => point.sequence?.[field] ?? null });

/** Each has a tab, lines over the topic's points, and the table that goes under its chart. */
const MEASURES = {
  invPerN: {
    tab: 'Inv/n',
    hint: 'How many larger values came before the average value. 0 is sorted.',
    format: level,
    lines: [{ label: 'Whole topic', of: point => invPerN(point.totals) }],
    table: 'series',
  },
  stale: {
    tab: 'Stale share',
    hint: 'Values that arrived after a larger one of the same group.',
    format: percent,
    lines: [{ label: 'Whole topic', of: point => staleShare(point.totals) }],
    table: 'stale',
  },
  grace: {
    tab: 'Grace',
    hint: 'How long a window downstream must wait, on the partition that needs most.',
    format: seconds,
    lines: [
      { label: 'For every record', of: point => point.latenessMax },
      { label: 'For 99%', of: point => point.latenessP99 },
    ],
  },
  traffic: {
    tab: 'Traffic',
    hint: 'Values in each window. With the same delays, more traffic means more disorder, and fires no drift alert.',
    format: count,
    whole: true,
    lines: [{ label: 'Whole topic', of: point => point.totals.n }],
  },
  sequence: {
    tab: 'Sequence',
    hint: 'A skipped number is lost unless a later window fills it.',
    format: count,
    whole: true,
    lines: [['Skipped', 'skipped'], ['Filled', 'filled'], ['Duplicates', 'duplicates'], ['Restarts', 'restarts']]
      .map(([label, field]) => sequenceLine(label, field)),
    table: 'sequence',
  },
};

/** Without the clean windows there are counts, but nothing to divide them by. */
const PARTIAL = {
  traffic: { lines: [] },
  invPerN: { ...MEASURES.invPerN, hint: 'Only disordered windows are published, so the whole topic has no line.', lines: [] },
  stale: {
    ...MEASURES.stale,
    tab: 'Stale values',
    hint: 'Only disordered windows are published, so these are counts, not shares.',
    format: count,
    whole: true,
    bars: true,
    lines: [{ label: 'Whole topic', of: point => point.totals.staleOf ? point.totals.stale : null }],
  },
};

/** The measures that this topic has figures for, by name. */
export function measuresOf({ curve }) {
  const all = { ...MEASURES, ...(curve.complete ? {} : PARTIAL) };
  const has = ([name, { lines }]) => name === 'invPerN' || curve.points.some(point => lines[0]?.of(point) != null);
  return Object.fromEntries(Object.entries(all).filter(has));
}

/** That of the newest alert that fires. Otherwise the stale share if the keys are quiet, or else Inv/n. */
export function leadingMeasure(topic, measures) {
  const alerted = topic.episodes.filter(episode => episode.end == null)
    .map(({ measure }) => measure === 'lateness' ? 'grace' : measure)
    .find(name => Object.hasOwn(measures, name));
  return alerted ?? ((topic.curve.quiet || !topic.curve.complete) && measures.stale ? 'stale' : 'invPerN');
}
