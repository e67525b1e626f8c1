// How long TypeScript takes over our types and over those of typescript-resolvers: in tsc, and in an editor.
import { execSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openInEditor } from './language-service.js';
import { alternate, printTable, ROOT, ROUNDS, runNode, scratchProject, timeRow } from './measure.js';
import { projectWithOneMap, projectWithStubs } from './typed-projects.js';

const TYPESCRIPT_7 = '7.1.2';
const WARM_UP_EDITS = 5;
const EDITS_A_ROUND = 3;

/** TypeScript 7 is not a dev dependency, because its `tsc` would compete with version 5's in node_modules/.bin. */
function installTypeScript7() {
  const cwd = scratchProject({ 'package.json': { dependencies: { typescript: TYPESCRIPT_7 } } });
  execSync('npm install --ignore-scripts --no-audit --no-fund', { cwd, timeout: 300_000 });
  return cwd;
}

const COMPILERS = [
  { name: 'TypeScript 5', tsc: join(ROOT, 'node_modules/typescript/bin/tsc') },
  { name: 'TypeScript 7', tsc: join(installTypeScript7(), 'node_modules/typescript/bin/tsc') },
];

/** Times generation and then each compiler. Returns a row for `tsc` alone and one for both steps, for each compiler. */
function compilerRows({ dir, ours, peer }) {
  const checks = COMPILERS.flatMap(({ tsc }) =>
    ['peer', 'src'].map((folder) => () => runNode(dir, [tsc, '--project', folder])),
  );
  const [peerBuild, ourBuild, ...checked] = alternate([peer, ours, ...checks]).map(({ ms }) => ms);
  return COMPILERS.flatMap(({ name }, index) => {
    const [peerCheck, ourCheck] = checked.slice(index * 2);
    return [
      timeRow(`\`tsc\`, ${name}`, peerCheck, ourCheck),
      timeRow(`generation plus \`tsc\`, ${name}`, peerBuild + peerCheck, ourBuild + ourCheck),
    ];
  });
}

/** Opens the stub of Query.repository. Returns a function that makes it return a value, and times the diagnostics. */
function editorFor(folder) {
  const files = readdirSync(folder, { recursive: true }).map((path) => join(folder, path));
  const path = files.find((file) => file.endsWith(join('Query', 'repository.ts')));
  const stub = readFileSync(path, 'utf8');
  const edit = openInEditor(join(folder, 'tsconfig.json'), path);
  let count = 0;
  return (result, expectedErrors) => {
    const text = stub.replace(/throw .*/, `console.log(args.name, ${count++}); return ${result};`);
    const started = performance.now();
    const { length } = edit(text);
    const ms = performance.now() - started;
    if (length !== expectedErrors) throw new Error(`${path} has ${length} errors, not ${expectedErrors}:\n${text}`);
    return { ms };
  };
}

function editorRows({ dir }) {
  const editors = ['peer', 'src'].map((folder) => editorFor(join(dir, folder)));
  function row(name, result, expectedErrors) {
    const edits = editors.map((edit) => () => edit(result, expectedErrors));
    alternate(edits, WARM_UP_EDITS);
    const [peer, ours] = alternate(edits, ROUNDS * EDITS_A_ROUND);
    return timeRow(name, peer.ms, ours.ms);
  }
  return [row('the resolver is correct', 'null', 0), row('the resolver returns the wrong type', '42', 1)];
}

const COLUMNS = ['The peer', 'Ours', 'Ratio'];
const stubs = projectWithStubs();
printTable('Type checking: a file for each resolver', ['Work', ...COLUMNS], compilerRows(stubs));
printTable('Type checking: one resolver map', ['Work', ...COLUMNS], compilerRows(projectWithOneMap()));
printTable('Diagnostics in the editor', ['After the edit', ...COLUMNS], editorRows(stubs));
