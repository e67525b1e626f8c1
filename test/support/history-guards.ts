import { moduleOf } from './history-world.js';
import { fileOf, isMiddleware, SERVER, whatRuns } from './what-runs.js';

export const nameOf = ({ chain, stub }) => chain.join(' > ') + (stub ? ' (stub)' : '');
export const list = (runs) => runs.map(nameOf).join(', ') || 'nothing';
export const definitionOf = ({ chain }) => chain.at(-1);
export const guardsOf = ({ chain }) => chain.slice(0, -1);
const kindOf = (link) => (isMiddleware(link) ? 'middleware' : 'wrapper');

export function must(holds, rule, details) {
  if (!holds) throw new Error(`Broken: ${rule}\n${details()}`);
}

/** What the server runs, or the entry if the project has no server. */
export const whatIsServed = (files, entry, forgiving) => whatRuns(files, files.has(SERVER) ? SERVER : entry, forgiving);

/** Imports each of the user's files by itself, to find the guards and definitions that the project has, wired or not. */
export async function findInProject(world) {
  const [guards, definitions] = [new Map(), []];
  for (const path of world.mine.keys()) {
    const { runs = [], selected, error } = await whatRuns(world.files, path);
    // A wrapper whose import is gone cannot be loaded, but is still a definition.
    const wrapped = error ? (world.mine.get(path).match(/(?<=raw\.)\w+\.\w+/g) ?? []) : [];
    definitions.push(...wrapped.map((field) => ({ field, path })));
    const all = [...runs].flatMap(([field, each]) => each.map((run) => ({ field, run })));
    const found = [...selected, ...all.flatMap(({ field, run }) => guardsOf(run).map((link) => ({ link, field })))];
    for (const guard of found) if (world.fields.has(guard.field)) guards.set(`${guard.field} ${guard.link}`, guard);
    for (const { field, run } of all.filter((each) => !each.run.stub)) {
      // A wrapper around another module's resolver is its own module's definition of the field.
      const isForeign = (link) => !isMiddleware(link) && moduleOf(link) !== moduleOf(definitionOf(run));
      for (const link of [...guardsOf(run).filter(isForeign), definitionOf(run)])
        definitions.push({ field, path: link });
    }
  }
  return { guards: [...guards.values()], definitions };
}

/** The runs that bypass a guard. A guard on one part fails the whole field, unless that part also runs without it. */
function bypasses(runs, { link, field }) {
  const all = runs?.get(field) ?? [];
  const guarded = all.filter((run) => guardsOf(run).includes(link));
  const inside = guarded.map(definitionOf);
  return all.filter((run) => !guarded.includes(run) && (guarded.length === 0 || inside.includes(definitionOf(run))));
}

/** A stub that takes the path of a deleted file (`refilled`) is served by the user's own import. docs/reference/guards.md says so. */
export function checkNoNewBypass(guards, before, after, refilled) {
  for (const guard of guards) {
    const known = bypasses(before, guard).map(definitionOf);
    must(
      bypasses(after, guard).every(
        (run) => known.includes(definitionOf(run)) || (run.stub && refilled.includes(definitionOf(run))),
      ),
      '`resolvers` makes no bypass',
      () =>
        `${guard.field} ran ${list(before?.get(guard.field) ?? [])}, and now runs ${list(after.get(guard.field))}, without ${guard.link}`,
    );
  }
}

export function checkGuardWarnings(command, diagnostics, guards, runs) {
  const warnings = diagnostics.filter(({ code }) => code === 'guard-unreached');
  const said = () => warnings.map(({ path, message }) => `${path}: ${message}`).join('\n') || 'No such warning';
  const named = warnings.flatMap(({ path, message }) => {
    const [, kind, fields] = message.match(/^This (\w+) never runs for (.*?), because/);
    return fields.match(/\w+\.\w+/g).map((field) => ({ path, kind, field }));
  });
  const isFor = ({ path, kind }, link) => path === fileOf(link) && kind === kindOf(link);

  for (const guard of guards) {
    const { link, field } = guard;
    must(
      bypasses(runs, guard).length === 0 || named.some((each) => each.field === field && isFor(each, link)),
      `${command} warns of each guard that a served field skips`,
      () => `${field} runs ${list(runs.get(field))}, without ${link}\n${said()}`,
    );
  }
  for (const warning of named) {
    const { field } = warning;
    const link = (runs.get(field) ?? []).flatMap(guardsOf).find((each) => isFor(warning, each));
    must(
      !link || bypasses(runs, { link, field }).length > 0,
      `${command} warns of no guard that runs`,
      () => `${field} runs ${list(runs.get(field))}\n${said()}`,
    );
  }
}

export function checkListedGuards(world, listed, runs) {
  for (const field of world.fields.keys()) {
    if (!runs.has(field)) continue;
    const truth = [...new Set(runs.get(field).flatMap(guardsOf))].map((link) => `${kindOf(link)} in ${fileOf(link)}`);
    const guards = listed.find((each) => each.field === field)?.guards ?? [];
    const claimed = guards.map(({ kind, place }) => `${kind} in ${place?.path}`);
    must(
      `${claimed}` === `${truth}` &&
        guards.every(({ kind, place }) => kind !== 'middleware' || place.excerpt.startsWith('applyMiddleware(')),
      '`inspect --guards` agrees with the import',
      () => `${field} runs ${list(runs.get(field))}, and is said to have: ${claimed.join(', ') || 'no guard'}`,
    );
  }
}
