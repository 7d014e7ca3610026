// Asks Sortwatch for the whole picture every second or two. Nothing accumulates in the browser.

import { drawChart } from './chart.js';
import { byId, element, patch, setText } from './dom.js';
import { ago, plural, seriesId } from './format.js';
import { kcatLine } from './kcat.js';
import { leadingMeasure, measuresOf } from './measures.js';
import { drawOverview, trouble } from './overview.js';
import { drawAlerts, drawBanner, drawRejects, drawTiles, drawTopics } from './panels.js';
import { drawTable } from './tables.js';

const STATES = {
  LIVE: { word: 'Live', tone: 'good' },
  LOADING: { word: 'Loading' },
  NO_TOPIC: { word: 'Waiting', notice: 'The results topic does not exist yet. Sortwatch creates it when it starts.' },
  UNREACHABLE: {
    word: 'Kafka unreachable',
    tone: 'bad',
    notice: 'Sortwatch cannot read from Kafka, so any figures below are old. It keeps trying.',
  },
  DENIED: {
    word: 'Access denied',
    tone: 'bad',
    notice: 'Kafka refused this page. Sortwatch’s user needs Read and Describe on the results, rejects and alerts topics.',
  },
  DISCONNECTED: {
    word: 'Disconnected',
    tone: 'bad',
    notice: 'Sortwatch does not answer, so any figures below are old. This page reconnects by itself.',
  },
};

let view = null;
/** What the viewer has picked in this topic: a measure, a series and a record. */
let chosen = {};
/** The address of the overview as it was left, with its filter. */
let overviewAddress = '.';
let timer = 0;
let requests = 0;

const parameter = name => new URLSearchParams(location.search).get(name) ?? '';
const isOverview = () => view?.overview?.length > 1;

async function refresh() {
  clearTimeout(timer);
  const request = ++requests;
  const query = new URLSearchParams({ topic: parameter('topic'), monitor: parameter('monitor') });
  const fresh = await fetch(`page.json?${query}`, { signal: AbortSignal.timeout(5000) })
    .then(response => response.ok ? response.json() : null)
    .catch(() => null);
  if (request !== requests) return;
  // A hidden tab asks rarely, but often enough to keep its history and the count in its title.
  timer = setTimeout(refresh, document.hidden ? 60000 : fresh?.status === 'LOADING' ? 300 : fresh?.overview?.length > 1 ? 2000 : 1000);
  drawStatus(fresh?.status ?? 'DISCONNECTED');
  if (fresh) {
    view = fresh;
    draw();
  } else {
    byId('empty').hidden = true;
    setText('age', '');
  }
}

function drawStatus(status) {
  const { word, tone = '', notice = '' } = STATES[status];
  setText('status', word);
  byId('status').className = `pill ${tone}`;
  setText('notice', notice);
  byId('notice').hidden = !notice;
  for (const id of ['board', 'overview']) byId(id).classList.toggle('outdated', tone === 'bad');
}

function draw() {
  const { topics, row, now } = view;
  const topic = isOverview() || isUnknown() || !hasRecords() ? null : view.topic;
  const firing = (view.overview ?? topics).reduce((sum, each) => sum + each.firing, 0);
  document.title = firing ? `(${firing} firing) Sortwatch` : 'Sortwatch';
  byId('empty').hidden = Boolean(topic) || isOverview() || isUnknown() || isUnavailable() || view.status !== 'LIVE';
  byId('overview').hidden = !isOverview();
  byId('board').hidden = !topic;
  byId('picker').hidden = !row || isOverview() || isUnknown();
  byId('back').hidden = Boolean(view.overview) || (topics.length < 2 && row?.monitor == null && !isUnknown());
  byId('back').href = overviewAddress;
  setText('measured', byId('picker').hidden ? '' : row.measured);
  setText('age', topic?.lastResult ? `Last result ${ago(now - topic.lastResult)}` : '');
  setText('left-out', [
    view.unreadable ? `Skipped ${plural(view.unreadable, 'record')} that this release cannot read.` : '',
    view.ofOthers ? `Left out ${plural(view.ofOthers, 'record')} of other applications or monitors.` : '',
    view.moreTopics ? `Only ${topics.length} topics are shown.` : '',
  ].join(' ').trim());
  patch(byId('warnings'), warnings().map(text => element('p', 'notice', text)));
  if (isOverview()) drawOverview(view, byId('filter').value, parameter('show'));
  else if (row) drawTopics(topics, row);
  if (!topic) return;

  const measures = measuresOf(topic);
  const leading = leadingMeasure(topic, measures);
  const name = measures[chosen.measure] ? chosen.measure : leading;
  const series = topic.rows.find(row => seriesId(row) === chosen.series);
  drawBanner(topic);
  drawTiles(view);
  drawTabs(measures, name);
  const colours = drawChart(view, measures[name], series);
  const rows = drawTable(topic, measures[name].table ?? measures[leading].table ?? (measures.stale ? 'stale' : 'series'), colours, series);
  drawCommand([...topic.episodes.filter(episode => episode.end == null), ...rows]);
  drawAlerts(topic);
  drawRejects(topic, now);
}

/** Sortwatch answers with another topic if it does not know the one in the address. */
const isUnknown = () => !view.overview
  && (view.row?.topic !== parameter('topic') || (parameter('monitor') !== '' && view.row.monitor !== parameter('monitor')));
const isUnavailable = () => ['DENIED', 'MISSING'].includes(view.row?.condition);
const hasRecords = () => Boolean(view.topic?.lastResult || view.topic?.episodes.length || view.topic?.rejects.length || view.row?.firing);

/** What the figures cannot show, and what to change so that they do. */
function warnings() {
  if (isOverview()) return [];
  if (isUnknown()) return view.status === 'LIVE' ? ['Sortwatch knows of no such topic or monitor as this link names.'] : [];
  const stamped = view.appendTime.filter(name => !view.topic || name === view.topic.name);
  const blind = view.disorderedOnly ? 'Inv/n and the stale share of a whole topic, the grace, and whether clean windows are closing' : 'the grace';
  return [
    isUnavailable() && `${view.row.topic} is not being watched. ${trouble(view.row, view.now)}`,
    ['REJECTING', 'SILENT'].includes(view.row?.condition) && view.status === 'LIVE' && trouble(view.row, view.now),
    stamped.length && `The broker writes the timestamps of ${stamped.join(', ')} (LogAppendTime), so they look sorted whatever happened.`
      + ' Give --value a time or a counter in the record itself.',
    view.summaries === 'DENIED' && `Sortwatch’s user may not read the summaries topic, so this page cannot show ${blind}.`
      + ' Grant it Read and Describe there.',
    view.summaries === 'OFF' && view.disorderedOnly && `Only disordered results are published and summaries are off, so this page cannot show ${blind}.`
      + ' The metrics have them.',
  ].filter(Boolean);
}

function drawTabs(measures, current) {
  patch(byId('tabs'), Object.entries(measures).map(([name, { tab }]) => {
    const button = element('button', '', tab);
    button.dataset.measure = name;
    button.setAttribute('aria-pressed', name === current);
    return button;
  }));
  setText('chart-hint', `${measures[current].hint} Shading marks alerts. Drag to zoom, double-click to go live.`);
}

/** The line is for the chosen record, or else for the first of these that has a worst offset. */
function drawCommand(candidates) {
  const first = candidates.find(each => each.worstOffset != null);
  const record = chosen.record ?? (first && { partition: first.partition, offset: first.worstOffset });
  const line = record && kcatLine(view.brokers, view.topic.name, record.partition, record.offset);
  byId('record').hidden = !line;
  if (!line) return;
  setText('record-title', `Offset ${record.offset} of partition ${record.partition}, with its neighbours`);
  setText('kcat', line);
  Object.assign(byId('kcat').dataset, record);
}

/** Shows what the address names. */
function arrive() {
  chosen = {};
  byId('filter').value = parameter('filter');
  if (!parameter('topic')) overviewAddress = location.search || '.';
  refresh();
}

function go(address) {
  history.pushState(null, '', address);
  scrollTo(0, 0);
  arrive();
}

/** Leaves a click that asks for a new tab to the browser. */
function follow(event, anchor) {
  if (!anchor || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(anchor.href);
}

/** Keeps the overview's filter in the address, so that it can be shared. */
function narrow(show) {
  const query = new URLSearchParams(Object.entries({ filter: byId('filter').value, show }).filter(([, value]) => value));
  overviewAddress = query.size ? `?${query}` : '.';
  history.replaceState(null, '', overviewAddress);
  draw();
}

addEventListener('popstate', arrive);
byId('topic').addEventListener('change', event => go(event.target.value));
byId('back').addEventListener('click', event => follow(event, byId('back')));
byId('filter').addEventListener('input', () => narrow(parameter('show')));

byId('rows').addEventListener('click', event => {
  if (event.target.closest('a') || getSelection().isCollapsed) follow(event, event.target.closest('tr')?.querySelector('a'));
});

byId('kinds').addEventListener('click', event => {
  const kind = event.target.closest('button')?.dataset.kind;
  if (!kind) return;
  narrow(kind === parameter('show') ? '' : kind);
  byId('kinds').querySelector(`[data-kind="${kind}"]`).focus();
});

byId('board').addEventListener('click', event => {
  // A click on the kcat line holds it still too, so that it can be copied.
  const { series, measure, partition, offset } = event.target.closest('button, #kcat')?.dataset ?? {};
  if (series !== undefined) {
    chosen.series = series === chosen.series ? null : series;
    chosen.measure = 'invPerN';
    draw();
    byId('groups').querySelector(`[data-series="${CSS.escape(series)}"]`)?.focus();
  } else if (measure !== undefined) {
    chosen.measure = measure;
    draw();
    byId('tabs').querySelector(`[data-measure="${measure}"]`)?.focus();
  } else if (offset !== undefined) {
    chosen.record = { partition: Number(partition), offset: Number(offset) };
    draw();
    byId('record').scrollIntoView({ block: 'nearest' });
  }
});

document.addEventListener('visibilitychange', refresh);
arrive();
