// The banner, the tiles and the lists.

import { byId, element, offsetButton, patch, setText } from './dom.js';
import { ago, count, level, link, lost, percent, plural, seconds, seriesName, time } from './format.js';
import { invPerN, staleShare } from './measures.js';

const GRACE_POINTS = 10;
const BANNER_LINES = 3;
const UNKNOWN = '–';

const firingIn = topic => topic.episodes.filter(episode => episode.end == null);

function tile(id, figure, note, alarming = false) {
  setText(id, figure);
  setText(`${id}-note`, note);
  byId(id).classList.toggle('bad', alarming);
}

export function drawTiles(view) {
  const { topic } = view;
  const firing = firingIn(topic);
  const fires = measure => firing.some(episode => episode.measure === measure);
  drawOrder(view, fires);
  drawGrace(view, fires);
  drawSequence(topic);

  const names = [...new Set(firing.map(subject))];
  tile('firing', count(view.row.firing), names.length
    ? names.slice(0, 2).join(', ') + (names.length > 2 ? ' and more' : '')
    : view.row.firing ? 'From before the alerts that this page has read'
    : `${count(topic.episodes.filter(episode => episode.state === 'resolved').length)} resolved recently`, view.row.firing > 0);

  const reasons = [...topic.rejects].sort((a, b) => b.count - a.count);
  tile('rejected', count(reasons.reduce((sum, each) => sum + each.count, 0)),
    reasons.length ? `Mostly ${reasons[0].reason}` : topic.lastResult ? 'Every record was usable' : 'None seen');
}

function drawOrder(view, fires) {
  const { latest, complete, quiet } = view.topic.curve;
  const blind = view.appendTime.includes(view.topic.name) ? 'Cannot be seen in the broker’s timestamps'
    : !complete ? withoutSummaries(view)
    : !latest?.n ? 'No window has closed yet' : '';
  if (blind) {
    tile('level', UNKNOWN, blind);
    tile('stale', UNKNOWN, blind);
    return;
  }
  tile('level', level(invPerN(latest)),
    quiet ? 'Quiet keys: see the stale share' : plural(latest.inversions, 'inversion'), fires('invPerN'));
  if (latest.staleOf) tile('stale', percent(staleShare(latest)), `${count(latest.stale)} of ${plural(latest.staleOf, 'value')}`, fires('stale'));
  else tile('stale', UNKNOWN, 'Not in an older release’s results');
}

function drawGrace(view, fires) {
  const recent = view.topic.curve.points.slice(-GRACE_POINTS).filter(point => point.latenessMax != null);
  const worst = field => seconds(Math.max(...recent.map(point => point[field])));
  if (recent.length) tile('grace', worst('latenessMax'), `${worst('latenessP99')} for 99%, last ${plural(recent.length, 'window')}`, fires('lateness'));
  else tile('grace', UNKNOWN, view.topic.curve.summarized ? 'The recent summaries give none' : withoutSummaries(view));
}

const withoutSummaries = view =>
  ({ ON: 'Waiting for the first summary', OFF: 'Needs summaries, which are off', DENIED: 'Needs summaries, which may not be read' })[view.summaries];

/** Sums over the same windows as the table. */
function drawSequence({ curve, keys }) {
  const recent = curve.points.filter(point => point.sequence && point.time > keys.from);
  byId('sequence').hidden = recent.length === 0;
  if (!recent.length) return;
  const sums = Object.fromEntries(['skipped', 'filled', 'duplicates', 'restarts']
    .map(field => [field, recent.reduce((sum, point) => sum + point.sequence[field], 0)]));
  const since = `since ${time(keys.from)}`;
  tile('lost', count(lost(sums)), `${count(sums.skipped)} skipped, less ${count(sums.filled)} filled later, ${since}`, lost(sums) > 0);
  tile('duplicates', count(sums.duplicates), `Numbers that came again, ${since}`);
  tile('restarts', count(sums.restarts), `Counters that began again, ${since}`);
}

/** What an alert is about. A scope that this release does not know is shown by its word. */
export function subject(episode) {
  if (episode.scope === 'series') return seriesName(episode);
  return episode.scope === 'partition' ? `partition ${episode.partition}` : `${episode.scope} ${episode.group}`.trim();
}

const POOLS = new Map([['drift', ' (quiet keys)'], ['threshold', ' (all groups)']]);

export const place = episode => episode.measure === 'lateness' ? ''
  : episode.scope === 'partition' ? POOLS.get(episode.rule) ?? ''
  : episode.scope !== 'series' || episode.group ? ` on partition ${episode.partition}` : '';

export function rise({ measure, rule, value, baseline }) {
  if (measure === 'lateness') return `a record came ${seconds(value)} late against a grace of ${seconds(baseline)}`;
  const [name, format] = measure === 'stale' ? ['the stale share', percent] : [measure === 'invPerN' ? 'Inv/n' : measure, level];
  return `${name} reached ${format(value)} against a ${rule === 'threshold' ? 'threshold' : 'baseline'} of ${format(baseline)}`;
}

const scanLine = episode => episode?.scan ? element('p', 'scan', element('span', 'muted', 'To see why: '), element('code', '', episode.scan)) : '';

export function drawBanner(topic) {
  const shown = firingIn(topic).slice(0, BANNER_LINES);
  const more = topic.firing - shown.length;
  byId('incident').hidden = shown.length === 0;
  patch(byId('incident'), [
    ...shown.map(episode => element('p', '', element('strong', '', subject(episode)), `${place(episode)}: ${rise(episode)}, at ${time(episode.start)}`)),
    ...(more > 0 ? [element('p', '', `and ${plural(more, 'more alert')}`)] : []),
    scanLine(shown.at(-1)),
  ].filter(Boolean));
}

export function drawAlerts(topic) {
  list('alerts', 'No recent alerts.', topic.episodes.map(episode => {
    const { state, start, end, worstGroups } = episode;
    const when = end == null ? `since ${time(start)}` : state === 'resolved' ? `from ${time(start)} to ${time(end)}` : `at ${time(start)}`;
    const groups = worstGroups.length ? `. Worst groups: ${worstGroups.map(group => group || 'no group').join(', ')}` : '';
    return element('li', '',
      element('span', end == null ? 'pill bad' : state === 'resolved' ? 'pill good' : 'pill', state),
      element('strong', '', subject(episode)),
      `${place(episode)}, ${when}`,
      element('p', 'muted', `${episode.rule}: ${rise(episode)}${groups}`,
        episode.worstOffset == null ? '' : '. Worst offset: ', offsetButton(episode)),
      scanLine(episode));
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
  patch(select, choices.map(({ name, monitor, firing }) => new Option(
    name + (monitor == null || monitor === name ? '' : ` · ${monitor}`) + (firing ? ` (${count(firing)} firing)` : ''),
    link({ topic: name, monitor }))));
  if (select.value !== link(current)) select.value = link(current);
}
