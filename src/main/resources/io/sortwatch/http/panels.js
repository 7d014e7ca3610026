// The tiles, the table and the lists. Text from Kafka only ever becomes a text node.

import { ago, count, lag, level, percent, plural, seriesId, seriesName, time } from './format.js';

const RECENT_POINTS = 10;
const SPARK_POINTS = 60;
const SVG = 'http://www.w3.org/2000/svg';

export const byId = id => document.getElementById(id);

/** Leaves unchanged text alone, so that it can be selected and copied. */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** Makes a node like a new one, touching only what differs, so that focus and selection survive. */
function patch(node, children) {
  children.forEach((fresh, i) => {
    const old = node.childNodes[i];
    if (!old) node.append(fresh);
    else if (old.isEqualNode(fresh)) return;
    else if (old.cloneNode().isEqualNode(fresh.cloneNode())) patch(old, [...fresh.childNodes]);
    else old.replaceWith(fresh);
  });
  while (node.childNodes.length > children.length) node.lastChild.remove();
}

export function drawTiles(topic) {
  const last = topic.points.at(-1)?.totals;
  setText('level', last ? level(last.n ? last.inversions / last.n : 0) : '–');
  setText('level-note', last
    ? `${percent(last.outOfOrder, last.n)} of ${plural(last.n, 'value')} out of order`
    : 'No window has closed yet');

  const recent = topic.points.slice(-RECENT_POINTS);
  const worst = field => lag(Math.max(...recent.map(point => point[field])), topic.lagUnit);
  setText('grace-title', topic.lagUnit ? 'Grace needed' : 'Grace needed, in value units');
  setText('grace', last ? worst('maxLag') : '–');
  setText('grace-note', last ? `${worst('lagP99')} for 99%, over ${plural(recent.length, 'window')}` : '');

  const firing = topic.episodes.filter(episode => episode.end == null);
  const names = [...new Set(firing.map(seriesName))];
  setText('firing', count(topic.firing));
  byId('firing').classList.toggle('bad', topic.firing > 0);
  setText('firing-note', names.length
    ? names.slice(0, 2).join(', ') + (names.length > 2 ? ' and more' : '')
    : `${count(topic.episodes.length)} resolved recently`);

  const reasons = [...topic.rejects].sort((a, b) => b.count - a.count);
  setText('rejected', count(reasons.reduce((sum, each) => sum + each.count, 0)));
  setText('rejected-note', reasons.length ? `Mostly ${reasons[0].reason}` : 'Every record was usable');
}

export function drawGroups(topic, colours, chosen) {
  setText('p99-title', topic.lagUnit ? 'Grace for 99%' : 'Lag, p99');
  setText('max-title', topic.lagUnit ? 'Grace for all' : 'Lag, largest');
  patch(byId('groups'), topic.rows.map(row => {
    const swatch = element('span', 'swatch');
    swatch.style.background = colours.get(seriesId(row)) ?? 'var(--line)';
    const button = element('button', row.group ? '' : 'unnamed', row.group || 'no group');
    button.title = row.group || 'Records with no key, or the whole partition';
    button.dataset.series = seriesId(row);
    button.setAttribute('aria-pressed', row === chosen);
    const number = text => element('td', 'number', text);
    return element('tr', '',
      element('td', '', swatch, button, row.firing ? element('span', 'pill bad', 'firing') : ''),
      number(row.partition), number(level(row.invPerN)), element('td', '', spark(row.history)),
      number(count(row.n)), number(percent(row.outOfOrder, row.n)), number(count(row.runs)),
      number(lag(row.lagP99, topic.lagUnit)), number(lag(row.maxLag, topic.lagUnit)));
  }));
}

function spark(history) {
  const values = history.length > 1 ? history.slice(-SPARK_POINTS) : [history[0], history[0]];
  const top = Math.max(...values) || 1;
  const step = 120 / (values.length - 1);
  const points = values.map((v, i) => `${(i * step).toFixed(1)},${(19 - 18 * v / top).toFixed(1)}`).join(' ');
  // The outline closes outside the picture, so only its top edge shows.
  const line = document.createElementNS(SVG, 'polygon');
  line.setAttribute('points', `-2,22 ${points} 122,22`);
  const svg = document.createElementNS(SVG, 'svg');
  svg.setAttribute('class', 'spark');
  svg.append(line);
  return svg;
}

export function drawAlerts(topic) {
  list('alerts', 'No recent alerts.', topic.episodes.map(episode => {
    const firing = episode.end == null;
    const against = episode.rule === 'drift' ? 'a baseline' : 'a threshold';
    const when = firing ? `since ${time(episode.start)}` : `from ${time(episode.start)} to ${time(episode.end)}`;
    return element('li', '',
      element('span', firing ? 'pill bad' : 'pill good', firing ? 'firing' : 'resolved'),
      element('strong', '', seriesName(episode)),
      `${episode.group ? ` on partition ${episode.partition}` : ''}, ${when}`,
      element('p', 'muted', `${episode.rule}: Inv/n reached ${level(episode.invPerN)} against ${against} of ${level(episode.baseline)}`));
  }));
}

export function drawRejects(topic, now) {
  list('rejects', 'No recent rejects.', topic.rejects.map(each => element('li', '',
    element('span', 'pill', each.reason),
    element('strong', '', count(each.count)),
    `, the last ${ago(now - each.time)} at partition ${each.partition}, offset ${each.offset}`,
    element('p', 'muted', each.detail))));
}

function list(id, otherwise, items) {
  patch(byId(id), items.length ? items : [element('li', 'muted', otherwise)]);
}

export function drawTopics(choices, current) {
  const select = byId('topic');
  patch(select, choices.map(({ name, firing }) => new Option(firing ? `${name} (${count(firing)} firing)` : name, name)));
  if (select.value !== current) select.value = current;
}
