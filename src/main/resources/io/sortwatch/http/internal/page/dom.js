// Building the page. Text from Kafka only ever becomes a text node.

const SPARK_POINTS = 60;
const SVG = 'http://www.w3.org/2000/svg';

export const byId = id => document.getElementById(id);

/** Leaves unchanged text alone, so that it can be selected and copied. */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** Makes a node like a new one, touching only what differs, so that focus and selection survive. */
export function patch(node, children) {
  children.forEach((fresh, i) => {
    const old = node.childNodes[i];
    if (!old) node.append(fresh);
    else if (old.isEqualNode(fresh)) return;
    else if (old.nodeType === Node.ELEMENT_NODE && old.cloneNode().isEqualNode(fresh.cloneNode())) patch(old, [...fresh.childNodes]);
    else old.replaceWith(fresh);
  });
  while (node.childNodes.length > children.length) node.lastChild.remove();
}

/** An offset that can be clicked for the kcat line of its record. */
export function offsetButton({ partition, worstOffset }) {
  if (worstOffset == null) return '';
  const button = element('button', 'offset', String(worstOffset));
  button.title = 'Show the command that prints this record';
  Object.assign(button.dataset, { partition, offset: worstOffset });
  return button;
}

/** A small chart, whose top is the largest value or `leastTop`. */
export function spark(history, leastTop = 0) {
  const values = history.length > 1 ? history.slice(-SPARK_POINTS) : [history[0], history[0]];
  const top = Math.max(leastTop, ...values) || 1;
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
