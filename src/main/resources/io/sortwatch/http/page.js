// Asks Sortwatch for the whole picture every second or two. Nothing accumulates in the browser.

import { drawChart } from './chart.js';
import { ago, plural, seriesId } from './format.js';
import { byId, drawAlerts, drawGroups, drawRejects, drawTiles, drawTopics, setText } from './panels.js';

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
let chosenId = null;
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
  byId('board').classList.toggle('stale', tone === 'bad');
}

function draw() {
  const { topic, topics, now } = view;
  const firing = topics.reduce((sum, each) => sum + each.firing, 0);
  document.title = firing ? `(${firing} firing) Sortwatch` : 'Sortwatch';
  byId('empty').hidden = Boolean(topic) || view.status !== 'LIVE';
  byId('board').hidden = byId('picker').hidden = !topic;
  setText('age', topic?.lastResult ? `Last result ${ago(now - topic.lastResult)}` : '');
  setText('left-out', [
    view.foreign ? `Skipped ${plural(view.foreign, 'record')} that this release cannot read.` : '',
    view.moreTopics ? `Only ${topics.length} topics are shown.` : '',
  ].join(' ').trim());
  if (!topic) return;

  const chosen = topic.rows.find(row => seriesId(row) === chosenId);
  drawTopics(topics, topic.name);
  drawTiles(topic);
  drawGroups(topic, drawChart(topic, chosen), chosen);
  drawAlerts(topic);
  drawRejects(topic, now);
}

byId('topic').addEventListener('change', event => {
  history.replaceState(null, '', `?topic=${encodeURIComponent(event.target.value)}`);
  chosenId = null;
  refresh();
});

byId('groups').addEventListener('click', event => {
  const id = event.target.closest('button')?.dataset.series;
  if (id === undefined) return;
  chosenId = id === chosenId ? null : id;
  draw();
  byId('groups').querySelector(`[data-series="${CSS.escape(id)}"]`)?.focus();
});

document.addEventListener('visibilitychange', refresh);
refresh();
