// From saving one module until the watcher reports that all outputs are written, and what many saves do to its memory.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { median, printTable, ratio, ROUNDS, time, timeRow } from './measure.js';
import { contest } from './projects.js';
import { withWatcher } from './watcher.js';
import { githubProject } from './workload.js';

const SAVES_A_ROUND = 3;
const PAUSE_MS = 300;
const MANY_SAVES = 200;
/** Compiled code and the caches of Node itself have settled by then. */
const WARM_SAVES = 50;

const twenty = githubProject({ modules: 20 }).files;
const twoHundred = githubProject({ modules: 200, copies: 10 }).files;

/** Gives a function that adds a field to the next module, and returns how long it took to reach the outputs. */
function saverFor({ dir, inputs }, watcher, { pause = PAUSE_MS, withResolver = false } = {}) {
  let count = 0;
  return async () => {
    const [input, field] = [inputs[count % inputs.length], `saved${count++}`];
    await sleep(pause);
    const started = performance.now();
    appendFileSync(join(dir, input), `\nextend type Query { ${field}: Int${withResolver ? ' @resolver' : ''} }\n`);
    await watcher.built();
    const ms = performance.now() - started;
    for (const output of ['schema.graphql', 'src/models.ts', input.replace('schema.graphql', 'models.ts')]) {
      if (!readFileSync(join(dir, output)).includes(field)) throw new Error(`${output} is stale`);
    }
    const stub = join(dir, dirname(input), `resolvers/Query/${field}.ts`);
    if (withResolver && !existsSync(stub)) throw new Error(`${stub} was not written`);
    return ms;
  };
}

function besideThePeer(name, files, command, { peerRuns = ROUNDS, withResolver } = {}) {
  // The peer gets a copy of its own, since `resolvers --watch` would rebuild when the peer writes a .ts file.
  const [project, copy] = [contest(files), contest(files)];
  return withWatcher(project.dir, command, async (watcher) => {
    const save = saverFor(project, watcher, { withResolver });
    const [saves, colds] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      if (round < peerRuns) colds.push(copy.peer().ms);
      for (let turn = 0; turn < SAVES_A_ROUND; turn++) saves.push(await save());
    }
    return [...timeRow(`\`${command} --watch\`, ${name}`, median(colds), median(saves)), time(Math.max(...saves))];
  });
}

function memoryOf(command) {
  const project = contest(twenty);
  return withWatcher(project.dir, command, async (watcher) => {
    const save = saverFor(project, watcher, { pause: 50 });
    async function after(saves) {
      for (let turn = 0; turn < saves; turn++) await save();
      return watcher.memory();
    }
    const [early, late] = [await after(WARM_SAVES), await after(MANY_SAVES)];
    const shown = ({ live, resident }) => `${live.toFixed(1)} MB (${resident.toFixed(0)} MB)`;
    // The schema itself has grown by a field with each save.
    return [`\`${command} --watch\``, shown(early), shown(late), ratio(late.live, early.live)];
  });
}

printTable(
  'Watch mode',
  ['The save', "The peer's cold run", 'Ours', 'Ratio', 'Our slowest save'],
  [
    await besideThePeer('20 modules: a new field', twenty, 'build'),
    await besideThePeer('200 modules: a new field', twoHundred, 'build', { peerRuns: 3 }),
    await besideThePeer('20 modules: a new field', twenty, 'resolvers'),
    await besideThePeer('20 modules: a new `@resolver` field', twenty, 'resolvers', { withResolver: true }),
  ],
);
printTable(
  'Memory in watch mode',
  ['Command', `After ${WARM_SAVES} saves`, `After ${MANY_SAVES} more`, 'Ratio'],
  [await memoryOf('build'), await memoryOf('resolvers')],
);
