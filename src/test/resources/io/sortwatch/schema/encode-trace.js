// Encodes recorded traces with two independent clients, which register their own schemas.
// Usage: node encode-trace.js REGISTRY_URL OUTPUT_FOLDER TRACE.csv...
// Writes TRACE.CLIENT-FORMAT, with a line "arrival key payload" for each row, the last two in hex.
const fs = require('fs');
const path = require('path');
const confluent = require('@confluentinc/schemaregistry');
const kafkajs = require('@kafkajs/confluent-schema-registry');
const protobuf = require('@bufbuild/protobuf');
const wkt = require('@bufbuild/protobuf/wkt');

const [url, folder, ...traces] = process.argv.slice(2);

const avroKey = { type: 'record', name: 'Key', fields: [{ name: 'device', type: 'string' }] };
const avroEvent = {
  type: 'record',
  name: 'Event',
  fields: [
    { name: 'device', type: 'string' },
    { name: 'seq', type: ['null', 'long'] },
    { name: 'event_ms', type: 'long' },
    { name: 'sent', type: { type: 'long', logicalType: 'timestamp-millis' } },
  ],
};

const confluentClient = () => new confluent.SchemaRegistryClient({ baseURLs: [url] });
const byTopic = { subjectNameStrategyType: 'TOPIC' };

async function confluentAvro() {
  const client = confluentClient();
  const encoder = async (type, subject, schema) => {
    await client.register(`ca-${subject}`, { schemaType: 'AVRO', schema: JSON.stringify(schema) });
    const serializer = new confluent.AvroSerializer(client, type, { ...byTopic, useLatestVersion: true });
    return (value) => serializer.serialize('ca', value);
  };
  return [
    await encoder(confluent.SerdeType.KEY, 'key', avroKey),
    await encoder(confluent.SerdeType.VALUE, 'value', avroEvent),
  ];
}

// The event is the file's second message, so its index is on the wire.
async function confluentProtobuf() {
  const { STRING, INT64, MESSAGE } = wkt.FieldDescriptorProto_Type;
  const field = (name, number, type, typeName) => ({ name, jsonName: name, number, type, typeName, label: 1 });
  const file = protobuf.create(wkt.FileDescriptorProtoSchema, {
    name: 'trace.proto',
    package: 'trace',
    syntax: 'proto3',
    dependency: ['google/protobuf/timestamp.proto'],
    messageType: [
      { name: 'Key', field: [field('device', 1, STRING)] },
      {
        name: 'Event',
        field: [
          field('device', 1, STRING),
          field('seq', 2, INT64),
          field('event_ms', 3, INT64),
          field('sent', 4, MESSAGE, '.google.protobuf.Timestamp'),
        ],
      },
    ],
  });
  const types = protobuf.createFileRegistry(file, () => wkt.file_google_protobuf_timestamp);
  const encoder = (type, name, convert) => {
    const message = types.getMessage(name);
    const serializer = new confluent.ProtobufSerializer(confluentClient(), type, { ...byTopic, autoRegisterSchemas: true });
    serializer.registry.add(message);
    return (value) => serializer.serialize('cp', protobuf.create(message, convert(value)));
  };
  return [
    encoder(confluent.SerdeType.KEY, 'trace.Key', (key) => key),
    encoder(confluent.SerdeType.VALUE, 'trace.Event', (row) => ({
      device: row.device,
      seq: BigInt(row.seq),
      eventMs: BigInt(row.event_ms),
      sent: wkt.timestampFromMs(row.sent),
    })),
  ];
}

async function kafkajsEncoders(type, schemas) {
  const registry = new kafkajs.SchemaRegistry({ host: url });
  const encoders = [];
  for (const schema of schemas) {
    const { id } = await registry.register({ type, schema }, { subject: `k-${type}-${encoders.length}` });
    encoders.push((value) => registry.encode(id, { ...value, eventMs: value.event_ms }));
  }
  return encoders;
}

const clients = {
  'confluent-avro': confluentAvro,
  'confluent-protobuf': confluentProtobuf,
  'kafkajs-avro': () =>
    kafkajsEncoders('AVRO', [avroKey, avroEvent].map((schema) => JSON.stringify({ ...schema, namespace: 'k' }))),
  'kafkajs-protobuf': () =>
    kafkajsEncoders('PROTOBUF', [
      'syntax = "proto3"; message Key { string device = 1; }',
      'syntax = "proto3"; message Event { string device = 1; int64 seq = 2; int64 event_ms = 3; int64 sent = 4; }',
    ]),
};

async function main() {
  for (const [name, connect] of Object.entries(clients)) {
    const [encodeKey, encodeEvent] = await connect();
    for (const trace of traces) {
      const lines = [];
      for (const row of fs.readFileSync(trace, 'utf8').trim().split('\n').slice(1)) {
        const [arrival, device, seq, sent] = row.trim().split(',');
        const key = await encodeKey({ device });
        const event = await encodeEvent({ device, seq: +seq, event_ms: +sent, sent: +sent });
        lines.push(`${arrival} ${key.toString('hex')} ${event.toString('hex')}`);
      }
      fs.writeFileSync(path.join(folder, `${path.basename(trace, '.csv')}.${name}`), lines.join('\n'));
    }
  }
}

main().then(() => process.exit(0));
