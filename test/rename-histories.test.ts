import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rename, scaffold } from '../src/index.js';
import { addField, EDITS } from './support/history-edits.js';
import { createWorld, MODULES, SINGLE } from './support/history-world.js';
import { dice } from './support/random-schema.js';
import { SERVER, whatRuns } from './support/what-runs.js';

const RUNS = Number(process.env.RUNS ?? 20);
const SEED = Number(process.env.SEED ?? 1);

/** Plays a random history. Returns false if `resolvers` fails at its end. */
async function play(world, die) {
  async function resolvers() {
    world.save();
    const { ok } = await scaffold({ cwd: world.dir });
    world.look();
    if (ok) world.entry = world.currentEntry();
    return ok;
  }
  for (let fields = 3 + die.below(3); fields > 0; fields--) world.steps.push(addField(world, die));
  await resolvers();
  for (let left = 8; left > 0; left--) world.steps.push(die.pick(EDITS)(world, die));
  return resolvers();
}

const running = (world) => whatRuns(world.look(), world.files.has(SERVER) ? SERVER : world.entry);

function sourcesOf(world) {
  const schemas = world.modules.map((module) => (module === SINGLE ? 'schema.graphql' : `${module}/schema.graphql`));
  return [world.look(), schemas.map((path) => readFileSync(join(world.dir, path), 'utf8'))];
}

/** Returns false if the project does not run, so that there is nothing to compare. */
async function renameAndUndo(world, die) {
  const before = await running(world);
  if (before.error || world.fields.size === 0) return false;
  const [type, field] = die.pick([...world.fields.keys()]).split('.');
  const isType = die.chance(30);
  const [from, to, back] = isType ? ['Book', 'Novel', 'Novel'] : [`${type}.${field}`, 'fresh', `${type}.fresh`];
  world.steps.push(`axolotl rename ${from} ${to}`);
  const original = sourcesOf(world);

  const { diagnostics, moved } = await rename({ cwd: world.dir, from, to });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const nameAfter = (name) => (name === from || name.startsWith(`${from}.`) ? back + name.slice(from.length) : name);
  const linkAfter = (link) => moved.reduce((text, move) => text.replace(move.from, move.to), link);
  const expected = [...before.runs].map(([name, runs]) => [
    nameAfter(name),
    runs.map((run) => ({ ...run, chain: run.chain.map(linkAfter) })),
  ]);
  expect((await running(world)).runs).toEqual(new Map(expected));

  expect((await rename({ cwd: world.dir, from: back, to: isType ? from : field })).ok).toBe(true);
  expect(sourcesOf(world)).toEqual(original);
  return true;
}

test(
  'after a rename the same code runs behind the same guards, and renaming back restores every byte',
  async () => {
    let compared = 0;
    for (let seed = SEED; seed < SEED + RUNS; seed++) {
      const [die] = fc.sample(dice, { seed, numRuns: 1 });
      const world = createWorld(die.chance(35) ? [SINGLE] : MODULES.slice(0, 2));
      try {
        if ((await play(world, die)) && (await renameAndUndo(world, die))) compared++;
      } catch (error) {
        const parts = [error.message, `Replay it with SEED=${seed} RUNS=1`, world.steps.join('\n'), world.describe()];
        throw new Error(parts.join('\n\n'), { cause: error });
      } finally {
        world.dispose();
      }
    }
    expect(compared).toBeGreaterThan(RUNS / 3);
  },
  180_000 + RUNS * 1000,
);
