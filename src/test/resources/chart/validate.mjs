// node validate.mjs NODE_MODULES FILE: prints what is wrong with a JSON array of Kubernetes objects.
//
// The schemas come compiled into functions, which pass over a field that they do not know. So each
// is given a view that notes what it reads, and a field that it never read is unknown.
import {readdirSync, readFileSync} from 'node:fs';

const [modules, file] = process.argv.slice(2);
const isTree = value => value !== null && typeof value === 'object';

function fields(value, path) {
  if (!isTree(value)) return [];
  return Object.keys(value).flatMap(key => [`${path}/${key}`, ...fields(value[key], `${path}/${key}`)]);
}

function watched(value, path, unread) {
  if (!isTree(value)) return value;
  return new Proxy(value, {
    get(target, key) {
      const field = `${path}/${String(key)}`;
      unread.delete(field);
      return watched(target[key], field, unread);
    },
  });
}

for (const object of JSON.parse(readFileSync(file, 'utf8'))) {
  const operator = object.apiVersion.startsWith('monitoring.coreos.com/');
  const folder = `${modules}/${operator ? '@kubernetes-models/prometheus-operator' : 'kubernetes-models'}/_schemas`;
  const schema = readdirSync(folder).find(name => name.endsWith(`V1${object.kind}.js`));
  if (!schema) throw new Error(`No schema for ${object.kind}`);
  const {validate} = await import(`${folder}/${schema}`);
  const unread = new Set(fields(object, ''));
  if (!validate(watched(object, '', unread))) {
    validate.errors.forEach(error => console.log(`${object.kind}${error.instancePath}: ${error.keyword}`));
  }
  unread.forEach(field => console.log(`${object.kind}${field}: unknown`));
}
