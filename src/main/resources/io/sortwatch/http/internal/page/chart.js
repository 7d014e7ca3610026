// One measure over time: the whole topic, a few groups, and a band for each alert.

import { clock, seriesId, seriesName, time } from './format.js';

const COLOURS = ['#e8590c', '#2f7ded', '#12a37f', '#a45be0', '#c29500', '#e0559a'];
const HEIGHT = 260;
const DAY_SECONDS = 86400;
const box = document.getElementById('chart');
const theme = name => getComputedStyle(box).getPropertyValue(name);

let plot = null;
let layout = '';
let bands = [];
let zoomed = false;
let colours = new Map();

/** Draws one measure of the topic, and returns the colour of each series that has a line. */
export function drawChart(view, measure, chosen) {
  const { topic } = view;
  const { points, quiet, complete } = topic.curve;
  // One window of a quiet key swings from 0 to 0.5, which would flatten the topic's curve.
  const rows = measure.table !== 'series' ? [] : chosen ? [chosen] : quiet && complete ? [] : notable(topic.rows);
  recolour(rows);
  rows.sort((a, b) => COLOURS.indexOf(colours.get(seriesId(a))) - COLOURS.indexOf(colours.get(seriesId(b))));
  bands = topic.episodes.filter(episode => !rows.includes(chosen) || (episode.scope === 'series' && seriesId(episode) === seriesId(chosen)));

  // Count windows end between the summaries' minutes, so the groups bring times of their own.
  const pointAt = new Map(points.map(point => [point.time, point]));
  const first = points.length > 1 ? points[0].time : -Infinity;
  const times = [...new Set([...pointAt.keys(), ...rows.flatMap(row => row.times).filter(ms => ms >= first)])].sort((a, b) => a - b);
  const data = [
    times.map(ms => ms / 1000),
    ...measure.lines.map(line => times.map(ms => pointAt.has(ms) ? line.of(pointAt.get(ms)) : null)),
    ...rows.map(row => {
      const byTime = new Map(row.times.map((ms, i) => [ms, row.history[i]]));
      return times.map(ms => byTime.get(ms) ?? null);
    }),
  ];
  const next = JSON.stringify([topic.name, view.row.monitor, measure.hint, rows.map(seriesId)]);
  if (next !== layout) {
    plot?.destroy();
    plot = new uPlot(options(measure, rows, view.disorderedOnly, complete), data, box);
    layout = next;
    zoomed = false;
  } else if (!zoomed) {
    plot.setData(data);
  }
  return colours;
}

/** Groups that fire, then those with the highest peak, which changes less often than the rank. */
function notable(rows) {
  const peak = row => Math.max(...row.history);
  return [...rows].sort((a, b) => b.firing - a.firing || peak(b) - peak(a)).slice(0, COLOURS.length);
}

/** A series keeps its colour for as long as it has a line. */
function recolour(rows) {
  const ids = rows.map(seriesId);
  colours = new Map([...colours].filter(([id]) => ids.includes(id)));
  for (const id of ids.filter(each => !colours.has(each))) {
    colours.set(id, COLOURS.find(colour => ![...colours.values()].includes(colour)));
  }
}

/** With only the disordered results, a line across a gap would hide the clean windows in it. */
function options(measure, rows, sparse, complete) {
  const axis = { stroke: () => theme('--muted'), grid: { stroke: () => theme('--line'), width: 1 }, ticks: { show: false } };
  const line = { spanGaps: true, points: { show: u => u.data[0].length < 3 }, value: (u, v, series) => reading(u, v, series, measure.format) };
  const dots = { spanGaps: false, points: { show: true, size: 4 }, ...(complete ? {} : { paths: () => null }) };
  const bars = { paths: uPlot.paths.bars({ size: [0.7, 24] }), points: { show: false } };
  const shared = row => row.group && rows.some(other => other !== row && other.group === row.group);
  const topicLine = i => measure.lines.length > 1 ? { stroke: COLOURS[i] }
    : rows.length ? { stroke: () => theme('--text'), dash: [6, 4] }
    : { stroke: () => theme('--accent'), fill: () => theme('--accent-wash') };
  return {
    width: box.clientWidth,
    height: HEIGHT,
    padding: [10, 28, 0, 0],
    scales: {
      x: { range: (u, min, max) => u.data[0].length === 1 ? [u.data[0][0] - 30, u.data[0][0] + 30] : [min, max] },
      y: { range: (u, min, max) => [0, max > 0 ? max * 1.1 : 1] },
    },
    axes: [
      { ...axis, size: 30, space: 130, values: (u, ticks) => ticks.map(tick => tick * 1000).map(ticks.at(-1) - ticks[0] < DAY_SECONDS ? clock : time) },
      { ...axis, size: 60, values: (u, ticks) => ticks.map(tick => measure.whole && !Number.isInteger(tick) ? '' : measure.format(tick)) },
    ],
    series: [
      { label: 'Window end', value: (u, v) => u.data[0].length ? time((v ?? u.data[0].at(-1)) * 1000) : '' },
      ...measure.lines.map(({ label }, i) => ({ ...line, ...topicLine(i), ...(measure.bars ? bars : complete ? {} : dots), label, width: 2 })),
      ...rows.map(row => ({
        ...line,
        ...(sparse ? dots : {}),
        label: seriesName(row) + (shared(row) ? ` (${row.partition})` : ''),
        stroke: colours.get(seriesId(row)),
        width: 1.75,
      })),
    ],
    cursor: { y: false },
    hooks: {
      drawClear: [drawBands],
      // Dragging zooms in and holds the chart still, until a double click.
      setSelect: [u => { zoomed ||= u.select.width > 0; }],
    },
  };
}

/** The value under the pointer, or the latest one when the pointer is elsewhere. */
function reading(u, value, series, format) {
  const shown = u.cursor.idx == null ? u.data[series].findLast(each => each != null) : value;
  return shown == null ? '–' : format(shown);
}

/** One path for all bands, so that overlapping alerts do not darken the chart. */
function drawBands({ ctx, bbox, valToPos }) {
  const right = bbox.left + bbox.width;
  const x = ms => Math.min(right, valToPos(ms / 1000, 'x', true));
  const wash = new Path2D();
  const edges = new Path2D();
  for (const { start, end } of bands) {
    const from = Math.max(bbox.left, x(start));
    wash.rect(from, bbox.top, Math.max(0, (end == null ? right : x(end)) - from), bbox.height);
    if (from > bbox.left) edges.rect(from - devicePixelRatio, bbox.top, devicePixelRatio, bbox.height);
  }
  ctx.save();
  ctx.fillStyle = theme('--bad-wash');
  ctx.fill(wash);
  ctx.fillStyle = theme('--bad');
  ctx.fill(edges);
  ctx.restore();
}

box.addEventListener('dblclick', () => { zoomed = false; });
new ResizeObserver(() => {
  if (plot && box.clientWidth && box.clientWidth !== plot.width) plot.setSize({ width: box.clientWidth, height: HEIGHT });
}).observe(box);
