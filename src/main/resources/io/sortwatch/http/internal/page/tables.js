// The table under the chart: the last window of busy groups, or the recent sums of quiet ones.

import { byId, element, offsetButton, patch, setText, spark } from './dom.js';
import { count, lag, level, lost, percent, seriesId, time } from './format.js';

const column = (title, cell, help = '') => ({ title, cell, help });
const LAG_HELP = 'How far a value lay below the largest before it, within one window of one group.';
const PARTITION = column('Partition', row => row.partition);
const OFFSET = column('Worst offset', offsetButton, 'A record to look at first. Choose it for a kcat line.');
const sequenceColumn = (title, figure) => column(title, row => row.sequence ? count(figure(row.sequence)) : '–');
const period = ({ keys }) => keys.to ? `From ${time(keys.from)} to ${time(keys.to)}.` + (keys.trimmed ? ' Too many to keep all, so counts may be low.' : '') : '';

const TABLES = {
  series: topic => ({
    title: 'Worst groups',
    hint: 'The last published window of each. Choose a group to chart it alone.',
    rows: topic.rows,
    chartable: true,
    columns: [
      PARTITION,
      column('Inv/n', row => level(row.invPerN)),
      column('Trend', row => spark(row.history)),
      column('Values', row => count(row.n)),
      column('Stale', row => row.stale == null ? '–' : percent(row.stale / row.n)),
      column('Runs', row => count(row.runs), 'Ascending runs. Many inversions in few runs is a replay or a restart, not jitter.'),
      column('Lag, p99', row => lag(row.lagP99, topic.lagUnit), LAG_HELP),
      column('Lag, largest', row => lag(row.maxLag, topic.lagUnit), LAG_HELP),
      column('Window end', row => time(row.times.at(-1))),
      OFFSET,
    ],
  }),
  stale: topic => ({
    title: 'Groups with the most stale values',
    hint: period(topic),
    rows: topic.keys.byStale,
    columns: [
      PARTITION,
      column('Stale values', row => count(row.stale)),
      column('Windows affected', row => count(row.windows)),
      column('Last affected', row => time(row.last)),
      OFFSET,
    ],
  }),
  sequence: topic => ({
    title: 'Groups with the most loss, duplicates and restarts',
    hint: period(topic),
    rows: topic.keys.bySequence,
    columns: [
      PARTITION,
      sequenceColumn('Lost', lost),
      sequenceColumn('Skipped', sequence => sequence.skipped),
      sequenceColumn('Filled', sequence => sequence.filled),
      sequenceColumn('Duplicates', sequence => sequence.duplicates),
      sequenceColumn('Restarts', sequence => sequence.restarts),
      column('Last affected', row => time(row.last)),
      OFFSET,
    ],
  }),
};

/** Draws one of the tables, and returns its rows. */
export function drawTable(topic, kind, colours, chosen) {
  const { title, hint, rows, columns, chartable } = TABLES[kind](topic);
  setText('groups-title', title);
  setText('groups-hint', hint);
  byId('no-groups').hidden = rows.length > 0;
  byId('columns').hidden = rows.length === 0;
  patch(byId('columns'), [
    element('th', '', 'Group'),
    ...columns.map(({ title: text, help }) => Object.assign(element('th', 'number', text), { title: help })),
  ]);
  patch(byId('groups'), rows.map(row => element('tr', '',
    element('td', '', ...groupName(row, chartable, colours, chosen), row.firing ? element('span', 'pill bad', 'firing') : ''),
    ...columns.map(({ cell }) => element('td', 'number', cell(row))))));
  return rows;
}

function groupName(row, chartable, colours, chosen) {
  const name = element(chartable ? 'button' : 'span', row.group ? 'group' : 'group unnamed', row.group || 'no group');
  name.title = row.group || 'Records with no key, or the whole partition';
  if (!chartable) return [name];
  name.dataset.series = seriesId(row);
  name.setAttribute('aria-pressed', row === chosen);
  const swatch = element('span', 'swatch');
  swatch.style.background = colours.get(seriesId(row)) ?? 'var(--line)';
  return [swatch, name];
}
