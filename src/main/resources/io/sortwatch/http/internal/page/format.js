// Figures and names as people read them.

const whole = new Intl.NumberFormat('en');
const brief = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const briefUp = new Intl.NumberFormat('en', { maximumSignificantDigits: 3, roundingMode: 'ceil' });
const UNITS = [['d', 864e11], ['h', 36e11], ['min', 6e10], ['s', 1e9], ['ms', 1e6], ['µs', 1e3], ['ns', 1]];

export const count = value => whole.format(value);
export const level = value => value >= 1000 ? whole.format(Math.round(value)) : brief.format(value);
export const percent = share => `${brief.format(100 * share)}%`;
export const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

/** Milliseconds as seconds, rounded up, since a grace that is a little short loses records. */
export const seconds = ms => `${ms >= 1e6 ? whole.format(Math.ceil(ms / 1000)) : briefUp.format(ms / 1000)} s`;

/** A period may fill holes that were skipped before it began, so the difference stops at 0. */
export const lost = ({ skipped, filled }) => Math.max(0, skipped - filled);

/** A lag in its own unit. A unit that is not a time is shown by its word. */
export function lag(value, unit) {
  if (!unit || value <= 0) return count(value);
  if (unit !== 'ms' && unit !== 'ns') return `${count(value)} ${unit}`;
  const nanos = unit === 'ms' ? value * 1e6 : value;
  const [name, size] = UNITS.find(([, each]) => nanos >= each);
  return `${briefUp.format(nanos / size)} ${name}`;
}

export function duration(ms) {
  const [name, size] = UNITS.slice(0, 3).find(([, each]) => ms * 1e6 >= 2 * each) ?? UNITS[3];
  return `${Math.max(0, Math.round(ms * 1e6 / size))} ${name}`;
}

export const ago = ms => `${duration(ms)} ago`;

export const clock = ms => new Date(ms).toLocaleTimeString([], { hourCycle: 'h23' });

export function time(ms) {
  const date = new Date(ms);
  return date.toDateString() === new Date().toDateString() ? clock(ms) : `${date.toLocaleDateString()} ${clock(ms)}`;
}

export const seriesId = series => `${series.partition}/${series.group}`;

/** The empty label is the null group: no key, or the whole partition. */
export const seriesName = series => series.group || `partition ${series.partition}`;

/** A monitor's name, unless it only repeats the topic's. */
export function monitorName({ topic, monitor }) {
  const letters = name => (name ?? '').replace(/[._-]/g, '');
  return monitor == null || letters(monitor) === letters(topic) ? '' : monitor;
}

/** The address of one monitor's topic. The unnamed monitor has no parameter. */
export const link = ({ topic, monitor }) => `?${new URLSearchParams(monitor == null ? { topic } : { monitor, topic })}`;
