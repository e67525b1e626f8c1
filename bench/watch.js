// From saving one module until the watcher reports that all outputs are written, and what many saves do to its memory.
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { median, OURS, printTable, ratio, ROUNDS, runNode, time } from './measure.js';
import { contest } from './projects.js';
import { withWatcher } from './watcher.js';
import { githubProject } from './workload.js';

const SAVES_A_ROUND = 3;
const PAUSE_MS = 300;
const MANY_SAVES = 200;
/** Compiled code and the caches of Node itself have settled by then. */
const WARM_SAVES = 50;

const twenty = () => contest(githubProject({ modules: 20 }).files);

/** Gives a function that adds a field to the next module, and returns how long it took to reach the outputs. */
function saverFor({ dir, inputs }, watcher, { pause = PAUSE_MS, mark = '' } = {}) {
  let count = 0;
  return async () => {
    const [input, field] = [inputs[count % inputs.length], `saved${count++}`];
    await sleep(pause);
    const started = performance.now();
    appendFileSync(join(dir, input), `\nextend type Query { ${field}: Int${mark} }\n`);
    await watcher.built();
    const ms = performance.now() - started;
    for (const output of ['schema.graphql', 'src/models.ts', input.replace('schema.graphql', 'models.ts')]) {
      if (!readFileSync(join(dir, output)).includes(field)) throw new Error(`${output} is stale`);
    }
    return ms;
  };
}

function besideThePeer(name, project, goal, peerRuns) {
  return withWatcher(project.dir, 'build', async (watcher) => {
    const save = saverFor(project, watcher);
    const [saves, colds] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      if (round < peerRuns) colds.push(project.peer().ms);
      for (let turn = 0; turn < SAVES_A_ROUND; turn++) saves.push(await save());
    }
    const [ours, peer] = [median(saves), median(colds)];
    return [name, time(peer), time(ours), ratio(ours, peer, goal), time(Math.max(...saves))];
  });
}

function resolversBesideBuild(name, mark) {
  const [plain, scaffolded] = [twenty(), twenty()];
  runNode(scaffolded.dir, [OURS, 'resolvers']);
  return withWatcher(plain.dir, 'build', (builder) =>
    withWatcher(scaffolded.dir, 'resolvers', async (scaffolder) => {
      const savers = [saverFor(plain, builder, { mark }), saverFor(scaffolded, scaffolder, { mark })];
      const saves = [[], []];
      for (let turn = 0; turn < ROUNDS * SAVES_A_ROUND; turn++) {
        for (const [index, save] of savers.entries()) saves[index].push(await save());
      }
      const [build, resolvers] = saves.map(median);
      return [name, time(build), time(resolvers), ratio(resolvers, build, 1.5)];
    }),
  );
}

function memoryOf(command) {
  const project = twenty();
  return withWatcher(project.dir, command, async (watcher) => {
    const save = saverFor(project, watcher, { pause: 50 });
    async function after(saves) {
      for (let turn = 0; turn < saves; turn++) await save();
      return watcher.memory();
    }
    const [early, late] = [await after(WARM_SAVES), await after(MANY_SAVES)];
    const shown = ({ live, resident }) => `${live.toFixed(1)} MB (${resident.toFixed(0)} MB)`;
    // The schema itself has grown by a field with each save.
    return [`${command} --watch`, shown(early), shown(late), ratio(late.live, early.live, 1.05)];
  });
}

printTable(
  'Watch',
  ['Workload', "The peer's cold run", 'Ours', 'Ratio', 'Our slowest save'],
  [
    await besideThePeer('20 modules: one is saved', twenty(), 0.025, ROUNDS),
    await besideThePeer(
      '200 modules: one is saved',
      contest(githubProject({ modules: 200, copies: 10 }).files),
      0.015,
      3,
    ),
  ],
);
printTable(
  'Watch, with resolvers',
  ['The save adds, in 20 modules', 'build --watch', 'resolvers --watch', 'Ratio'],
  [
    await resolversBesideBuild('a field', ''),
    await resolversBesideBuild('a @resolver field, and so a new stub', ' @resolver'),
  ],
);
printTable(
  "The watcher's live memory (and its resident size)",
  ['20 modules', `After ${WARM_SAVES} saves`, `After ${MANY_SAVES} more`, 'Ratio'],
  [await memoryOf('build'), await memoryOf('resolvers')],
);
