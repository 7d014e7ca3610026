// The command that prints one record and its neighbours.

const NEIGHBOURS = 5;
const TOPIC = /^[\w.-]+$/;
const BROKERS = /^[\w.,:/%[\]-]+$/;

const quoted = word => /^[\w.,:/-]+$/.test(word) ? word : `'${word}'`;

/**
 * Returns null for a name that Kafka does not allow: no such topic exists, and a terminal could act on the name.
 * -J escapes what the records hold. Without auto.offset.reset, kcat prints nothing if the first neighbour has been deleted.
 */
export function kcatLine(brokers, topic, partition, offset) {
  if (!TOPIC.test(topic)) return null;
  const servers = brokers.replace(/\s/g, '');
  const first = Math.max(0, offset - NEIGHBOURS);
  return `kcat -C -b ${BROKERS.test(servers) ? quoted(servers) : 'HOST:PORT'} -t ${topic} -p ${partition}`
    + ` -o ${first} -c ${offset - first + 1 + NEIGHBOURS} -e -q -J -X auto.offset.reset=earliest`;
}
