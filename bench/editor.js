// From an unsaved edit until the language server publishes its diagnostic, and what many edits do to its memory.
import { execSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { withLanguageServer } from './lsp-client.js';
import {
  median,
  OURS,
  printTable,
  ratio,
  ROUNDS,
  runNode,
  scratchProject,
  time,
  timeRow,
  writeFiles,
} from './measure.js';
import { contest } from './projects.js';
import { githubProject } from './workload.js';

const EDITS_A_ROUND = 3;
const PAUSE_MS = 300;
const MANY_EDITS = 1000;
/** Compiled code and the caches of Node itself have settled by then. */
const WARM_EDITS = 100;

/** Each edit holds a new name, which its diagnostic must quote. So a late answer to an earlier edit does not count. */
const unknownType = (name) => `\nextend type Query { edited: ${name} }\n`;
const missingResolver = (name) => `\nextend type Query { ${name}: Int @resolver }\n`;
const syntaxError = (name) => `\n${name}\n`;

const OUR_SERVER = [OURS, 'lsp', '--stdio'];

/** It is not a dev dependency, because only this benchmark needs it and its many packages. */
function installGraphqlLsp() {
  const dependencies = { 'graphql-language-service-cli': '3.5.0', graphql: '16' };
  const cwd = scratchProject({ 'package.json': { dependencies } });
  execSync('npm install --ignore-scripts --no-audit --no-fund --loglevel=error', { cwd, timeout: 300_000 });
  return [join(cwd, 'node_modules/graphql-language-service-cli/bin/graphql.js'), 'server', '--method', 'stream'];
}

let editCount = 0;
function timeEdit(server, path, mistake) {
  const name = `Edit${editCount++}_`;
  return server.edit(path, mistake(name), (diagnostics) => diagnostics.some(({ message }) => message.includes(name)));
}

const { files } = githubProject({ modules: 20 });
// The peer gets a copy of its own, since a server would react to the files that the peer writes.
const [project, copy] = [contest(files), contest(files)];
const [edited] = project.inputs;
runNode(project.dir, [OURS, 'resolvers']);
writeFiles(project.dir, { 'graphql.config.json': { schema: project.inputs } });

async function compareTimes(ours, theirs) {
  const cases = [
    { title: 'ours: a `@resolver` field with no code', server: ours, mistake: missingResolver, samples: [] },
    { title: 'ours: an unknown type', server: ours, mistake: unknownType, samples: [] },
    { title: 'ours: a syntax error', server: ours, mistake: syntaxError, samples: [] },
    { title: '`graphql-language-service-cli`: a syntax error', server: theirs, mistake: syntaxError, samples: [] },
  ];
  await ours.open(edited);
  // Their server ignores edits until it has loaded the project.
  await Promise.all([theirs.nextDiagnostics(), theirs.open(edited)]);
  // The first edit of each kind is not counted.
  for (const { server, mistake } of cases) await timeEdit(server, edited, mistake);

  const colds = [];
  for (let round = 0; round < ROUNDS; round++) {
    colds.push(copy.peer().ms);
    for (const { server, mistake, samples } of cases) {
      for (let turn = 0; turn < EDITS_A_ROUND; turn++) {
        await sleep(PAUSE_MS);
        samples.push(await timeEdit(server, edited, mistake));
      }
    }
  }
  printTable(
    'The language server',
    ['The server and the edit', "The peer's cold run", 'Until the diagnostic', 'Ratio', 'Slowest edit'],
    cases.map(({ title, samples }) => [...timeRow(title, median(colds), median(samples)), time(Math.max(...samples))]),
  );
}

async function compareMemory(server) {
  for (const path of project.inputs) await server.open(path);
  async function after(edits) {
    for (let turn = 0; turn < edits; turn++) {
      await timeEdit(server, project.inputs[turn % project.inputs.length], unknownType);
    }
    return server.memory();
  }
  const [early, late] = [await after(WARM_EDITS), await after(MANY_EDITS)];
  const shown = ({ live, resident }) => `${live.toFixed(1)} MB (${resident.toFixed(0)} MB)`;
  printTable(
    'Memory of the language server',
    [`After ${WARM_EDITS} edits`, `After ${MANY_EDITS.toLocaleString('en')} more`, 'Ratio'],
    [[shown(early), shown(late), ratio(late.live, early.live)]],
  );
}

const theirServer = installGraphqlLsp();
await withLanguageServer(project.dir, OUR_SERVER, (ours) =>
  withLanguageServer(project.dir, theirServer, (theirs) => compareTimes(ours, theirs)),
);
await withLanguageServer(project.dir, OUR_SERVER, compareMemory);
