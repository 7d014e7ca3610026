// Asks Sortwatch for the whole picture every second or two. Nothing accumulates in the browser.

import { drawChart } from './chart.js';
import { byId, element, patch, setText } from './dom.js';
import { ago, plural, seriesId } from './format.js';
import { kcatLine } from './kcat.js';
import { leadingMeasure, measuresOf } from './measures.js';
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
let timer = 0;
let requests = 0;

async function refresh() {
  clearTimeout(timer);
  const request = ++requests;
  const topic = new URLSearchParams(location.search).get('topic') ?? (view?.status === 'LIVE' && view.topic?.name || '');
  const fresh = await fetch(`page.json?topic=${encodeURIComponent(topic)}`, { signal: AbortSignal.timeout(5000) })
    .then(response => response.ok ? response.json() : null)
    .catch(() => null);
  if (request !== requests) return;
  // A hidden tab asks rarely, but often enough to keep its history and the count in its title.
  timer = setTimeout(refresh, document.hidden ? 60000 : fresh?.status === 'LOADING' ? 300 : 1000);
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
  byId('board').classList.toggle('outdated', tone === 'bad');
}

function draw() {
  const { topic, topics, now } = view;
  const firing = topics.reduce((sum, each) => sum + each.firing, 0);
  document.title = firing ? `(${firing} firing) Sortwatch` : 'Sortwatch';
  byId('empty').hidden = Boolean(topic) || view.status !== 'LIVE';
  byId('board').hidden = byId('picker').hidden = !topic;
  setText('age', topic?.lastResult ? `Last result ${ago(now - topic.lastResult)}` : '');
  setText('left-out', [
    view.unreadable ? `Skipped ${plural(view.unreadable, 'record')} that this release cannot read.` : '',
    view.ofOthers ? `Left out ${plural(view.ofOthers, 'record')} of other applications.` : '',
    view.moreTopics ? `Only ${topics.length} topics are shown.` : '',
  ].join(' ').trim());
  patch(byId('warnings'), warnings().map(text => element('p', 'notice', text)));
  if (!topic) return;

  const measures = measuresOf(topic);
  const leading = leadingMeasure(topic, measures);
  const name = measures[chosen.measure] ? chosen.measure : leading;
  const series = topic.rows.find(row => seriesId(row) === chosen.series);
  drawTopics(topics, topic.name);
  drawBanner(topic);
  drawTiles(view);
  drawTabs(measures, name);
  const colours = drawChart(view, measures[name], series);
  const rows = drawTable(topic, measures[name].table ?? measures[leading].table, colours, series);
  drawCommand([...topic.episodes.filter(episode => episode.end == null), ...rows]);
  drawAlerts(topic);
  drawRejects(topic, now);
}

/** What the figures cannot show, and what to change so that they do. */
function warnings() {
  const stamped = view.appendTime.filter(name => !view.topic || name === view.topic.name);
  const blind = view.disorderedOnly ? 'Inv/n and the stale share of a whole topic, the grace, and whether clean windows are closing' : 'the grace';
  return [
    view.unavailable.length && `These topics are missing or may not be read: ${view.unavailable.join(', ')}.`,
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

byId('topic').addEventListener('change', event => {
  history.replaceState(null, '', `?topic=${encodeURIComponent(event.target.value)}`);
  chosen = {};
  refresh();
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
refresh();
