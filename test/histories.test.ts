import fc from 'fast-check';
import { checkUndone, runAndCheck } from './support/history-checks.js';
import { addField, dropGuards, EDITS, fix, putModuleBack, removeModule, rename } from './support/history-edits.js';
import { createWorld, MODULES, SINGLE } from './support/history-world.js';
import { dice } from './support/random-schema.js';

const RUNS = Number(process.env.RUNS ?? 25);
const SEED = Number(process.env.SEED ?? 1);

/** Runs `resolvers` as a user would: when it fails, they fix their files and run it again. */
async function resolvers(world, die) {
  let result = await runAndCheck(world);
  if (!result.ok) {
    for (let path; (path = world.broken()[0]);) world.steps.push(fix(world, die, path));
    result = await runAndCheck(world);
  }
  while (result.stale) {
    world.steps.push(dropGuards(world, result.stale));
    result = await runAndCheck(world);
  }
  return result.runs;
}

async function takeOutAndPutBack(world, die) {
  for (const change of [removeModule, putModuleBack]) {
    world.steps.push(change(world, die));
    await resolvers(world, die);
  }
}

async function mistypeAndUndo(world, die, before) {
  const field = die.pick([...world.fields.keys()]);
  world.steps.push(rename(world, field, `${field}Typo`));
  await resolvers(world, die);
  world.steps.push(rename(world, `${field}Typo`, field));
  const after = await resolvers(world, die);
  checkUndone(field, before.get(field) ?? [], after?.get(field) ?? []);
}

function edit(world, die) {
  let step;
  while (!step) step = die.pick(EDITS)(world, die);
  world.steps.push(step);
}

async function play(world, die) {
  for (let fields = 2 + die.below(3); fields > 0; fields--) world.steps.push(addField(world, die));
  if (die.chance(70)) await resolvers(world, die);
  for (let left = 8 + die.below(5); left > 0; left--) {
    edit(world, die);
    if (left > 1 && !die.chance(25)) continue;
    const runs = await resolvers(world, die);
    if (runs && world.fields.size > 0 && world.broken().length === 0 && die.chance(15))
      await mistypeAndUndo(world, die, runs);
    else if (world.modules.length > 1 && die.chance(10)) await takeOutAndPutBack(world, die);
  }
}

test(
  'through any history, `resolvers` never changes what runs or bypasses a guard, and `inspect` agrees with the import',
  async () => {
    // Each history has a seed of its own, so that it can be replayed without those before it.
    for (let seed = SEED; seed < SEED + RUNS; seed++) {
      const [die] = fc.sample(dice, { seed, numRuns: 1 });
      const world = createWorld(die.chance(35) ? [SINGLE] : MODULES.slice(0, die.pick([2, 2, 3])));
      try {
        await play(world, die);
      } catch (error) {
        const reason = error.message.startsWith('Broken') ? error.message : error.stack;
        const parts = [reason, `Replay it with SEED=${seed} RUNS=1`, world.steps.join('\n'), world.describe()];
        throw new Error(parts.join('\n\n'), { cause: error });
      } finally {
        world.dispose();
      }
    }
  },
  180_000 + RUNS * 1000,
);
