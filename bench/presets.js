// A cold build of a client-preset project, as whole processes, beside the GraphQL Code Generator CLI.
import { deepStrictEqual } from 'node:assert';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { alternate, OURS, PEER, printTable, ratio, runNode, scratchProject, time } from './measure.js';

const TYPES = 100;
const DOCUMENTS = 500;

const typeOf = (n) => `
type Item${n} { id: ID! name: String! note: String count: Int tags: [String!]! next: Item${(n + 1) % TYPES} }
extend type Query { item${n}(id: ID!): Item${n} }`;

/** Half of the components have a fragment, and the other half a query that spreads one. */
function componentOf(n) {
  const type = (n >> 1) % TYPES;
  const document =
    n % 2 === 0
      ? `fragment Part${n} on Item${type} { id name tags next { id note } }`
      : `query Page${n}($id: ID!) { item${type}(id: $id) { count ...Part${n - 1} next { name next { id } } } }`;
  return `import { graphql } from '../gql';

export const DOCUMENT = graphql(\`
  ${document}
\`);

export function View${n}({ title, rows }: { title: string; rows: string[] }) {
  return <ul title={title}>{rows.map((row) => <li key={row}>{row}</li>)}</ul>;
}
`;
}

const upTo = (length, make) => Array.from({ length }, (_, n) => make(n));
const settings = {
  schema: 'schema.graphql',
  documents: 'src/**/*.tsx',
  generates: { 'src/gql/': { preset: 'client' } },
};
const dir = scratchProject({
  'axolotl.json': { ...settings, models: false },
  'codegen.json': settings,
  'schema.graphql': `type Query { version: Int }${upTo(TYPES, typeOf).join('')}`,
  ...Object.fromEntries(upTo(DOCUMENTS, (n) => [`src/area${n % 20}/view${n}.tsx`, componentOf(n)])),
});

const folder = join(dir, 'src/gql');
let first;
const cold = (args) => () => {
  rmSync(folder, { recursive: true, force: true });
  const result = runNode(dir, args);
  const written = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  deepStrictEqual(written, (first ??= written));
  return result;
};

const [ours, peer] = alternate([cold([OURS, 'build']), cold([PEER])]);
printTable(
  'The client preset',
  ['Measure', 'The peer', 'Ours', 'Ratio'],
  [
    ['Time', time(peer.ms), time(ours.ms), ratio(ours.ms, peer.ms)],
    ['Processor time', time(peer.cpu), time(ours.cpu), ratio(ours.cpu, peer.cpu)],
    ['Memory', `${peer.mb.toFixed(0)} MB`, `${ours.mb.toFixed(0)} MB`, ratio(ours.mb, peer.mb)],
  ],
);
