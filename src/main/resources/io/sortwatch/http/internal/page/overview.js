// One row for each topic of each monitor. Sortwatch sends them worst first.

import { byId, element, patch, setText, spark } from './dom.js';
import { ago, count, duration, level, link, monitorName, percent, plural, seconds, time } from './format.js';
import { invPerN, staleShare } from './measures.js';
import { place, rise, subject } from './panels.js';

const UNKNOWN = '–';

/** A trend's full height is at least this stale share, so that one stale value is no mountain. */
const LEAST_TREND = 0.01;

/** The word, the kind that counts it, and what it means. Only a topic that was seen in order is green. */
const CONDITIONS = {
  DENIED: ['Access denied', 'blind', () => 'Sortwatch’s user needs Read and Describe on this topic.'],
  MISSING: ['No such topic', 'blind', () => 'Create the topic, or correct the monitor’s input.'],
  REJECTING: ['Rejecting', 'blind', ({ rejects }) => `Most records are rejected (${rejects.reason}). ${rejects.detail}`],
  BROKER_TIME: ['Cannot tell', 'blind', () => 'The broker writes these timestamps, so they always look sorted.'],
  CANNOT_TELL: ['Cannot tell', 'blind', () => 'Only disordered results are published, and there are no summaries to read.'],
  SILENT: ['Silent', 'silent', (row, now) => `The last values were counted ${ago(now - row.lastValues)}.`],
  NOTHING_SEEN: ['Nothing seen', 'silent', row => row.topic == null ? `Waiting for ${row.inputs}` : 'No window with values has been seen.'],
  DISORDERED: ['No alert', 'disordered', () => ''],
  IN_ORDER: ['In order', 'ordered', () => ''],
};

const KINDS = {
  firing: ['firing', 'bad'],
  blind: ['cannot be measured', 'warn'],
  silent: ['with no recent values', 'warn'],
  disordered: ['with some disorder, no alert', ''],
  ordered: ['in order', 'good'],
};

const kindOf = row => row.firing ? 'firing' : CONDITIONS[row.condition][1];
const wordOf = row => row.firing ? `${count(row.firing)} firing` : CONDITIONS[row.condition][0];

/** Why a row's figures cannot be trusted, or the empty text. */
export const trouble = (row, now) => CONDITIONS[row.condition][2](row, now);

/**
 * Draws the rows of one kind, or of all, that have every word of the filter.
 * Until the recent records have been read, no row is said to see nothing.
 */
export function drawOverview({ overview, now, status }, filter, kind) {
  const pending = row => status === 'LOADING' && kindOf(row) === 'silent';
  const known = overview.filter(row => !pending(row));
  patch(byId('kinds'), Object.entries(KINDS).map(([name, [label, tone]]) => {
    const rows = known.filter(row => kindOf(row) === name).length;
    const button = element('button', `card ${rows ? tone : 'none'}`, element('span', 'figure', count(rows)), ` ${label}`);
    button.dataset.kind = name;
    button.setAttribute('aria-pressed', name === kind);
    return button;
  }));

  const words = filter.toLowerCase().split(/\s+/);
  const shown = (kind ? known.filter(row => kindOf(row) === kind) : overview).filter(row => {
    const text = [row.topic, row.monitor, row.measured, wordOf(row)].join(' ').toLowerCase();
    return words.every(word => text.includes(word));
  });
  const hidden = overview.filter(row => row.firing).length - shown.filter(row => row.firing).length;
  setText('shown', (shown.length < overview.length ? `${count(shown.length)} of ` : '') + plural(overview.length, 'row')
    + (hidden ? `. The filter hides ${count(hidden)} that ${hidden === 1 ? 'fires' : 'fire'}.` : ''));
  byId('shown').classList.toggle('bad', hidden > 0);
  patch(byId('rows'), shown.map(row => line(row, now, pending(row))));
}

function line(row, now, pending) {
  const { latest, rejects, alert } = row;
  const kind = kindOf(row);
  // The figures are the whole topic's, which an alert on one series says little about.
  const figure = (text, measure) => element('td', `number figures${alert?.scope === 'partition' && alert.measure === measure ? ' bad' : ''}`, text);
  const notes = pending ? [] : [alertNote(row), trouble(row, now), sequenceNote(row), row.local ? 'Figures are of this instance’s partitions.' : ''];
  const rejected = element('td', `number${row.condition === 'REJECTING' ? ' bad' : rejects.count ? ' warn' : ''}`,
    count(rejects.count), rejects.share == null ? '' : ` (${percent(rejects.share)})`);
  rejected.title = `In the last ${duration(row.period)}`;
  return element('tr', kind,
    element('td', '', pending ? element('span', 'pill', 'Loading') : element('span', `pill ${KINDS[kind][1]}`, wordOf(row))),
    element('td', 'name',
      row.topic == null ? element('span', 'unnamed', 'no topic') : Object.assign(element('a', '', row.topic), { href: link(row) }),
      monitorName(row) && element('span', 'monitor', row.monitor),
      element('span', 'measured muted', row.measured),
      element('p', 'note', notes.filter(Boolean).join(' '))),
    figure(latest?.staleOf ? percent(staleShare(latest)) : UNKNOWN, 'stale'),
    element('td', 'figures', row.trend.length ? spark(row.trend, LEAST_TREND) : ''),
    figure(latest ? level(invPerN(latest)) : UNKNOWN, 'invPerN'),
    figure(row.grace == null ? UNKNOWN : seconds(row.grace), 'lateness'),
    row.topic == null || ['DENIED', 'MISSING'].includes(row.condition) ? element('td', 'number', UNKNOWN) : rejected);
}

function alertNote({ alert, firing }) {
  if (!alert) return firing ? 'It fired before the alerts that this page has read. The metrics name it.' : '';
  const worst = alert.worstGroups.filter(Boolean).join(', ');
  return `Since ${time(alert.start)}, ${subject(alert)}${place(alert)}: ${rise(alert)}.`
    + (worst ? ` Worst groups: ${worst}.` : '') + (firing > 1 ? ` And ${plural(firing - 1, 'more alert')}.` : '');
}

function sequenceNote({ lost, duplicates }) {
  const faults = [lost && `${plural(lost, 'number')} missing`, duplicates && plural(duplicates, 'duplicate')].filter(Boolean);
  return faults.length ? `${faults.join(' and ')} in the recent windows.` : '';
}
