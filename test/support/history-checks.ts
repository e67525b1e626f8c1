import { basename } from 'node:path';
import { inspect } from '../../src/commands/inspect/inspect.js';
import { scaffold } from '../../src/commands/resolvers/scaffold.js';
import { moduleOf, SHARED_FIELD } from './history-world.js';
import { importsOf, isAggregator, whatRuns } from './what-runs.js';

const nameOf = ({ chain, stub }) => chain.join(' > ') + (stub ? ' (stub)' : '');
const list = (runs) => runs.map(nameOf).join(', ') || 'nothing';
const count = (runs, key, wanted) => runs.filter((run) => key(run) === key(wanted)).length;
const definitionOf = ({ chain }) => chain.at(-1);
const realOf = (runs) => runs.filter(({ stub }) => !stub);
const isBareStub = ({ chain, stub }) => stub && chain.length === 1;
const changed = (one, other) =>
  [...new Set([...one.keys(), ...other.keys()])].filter((path) => one.get(path) !== other.get(path));
const wraps = (path, text, inner, field) => text.includes(`raw.${field}`) && importsOf(path, text).includes(inner);
const wiredIn = (files) => [...files].flatMap(([path, text]) => (isAggregator(path) ? importsOf(path, text) : []));

function must(holds, rule, details) {
  if (!holds) throw new Error(`Broken: ${rule}\n${details()}`);
}

function checkField(world, field, before, after, newlyWired) {
  const details = () => `${field} ran ${list(before)}, and now runs ${list(after)}`;
  for (const run of before) {
    const leavesWithModule = world.removed.has(moduleOf(run.chain[0])) && (run.stub || realOf(after).length > 0);
    if (isBareStub(run) || leavesWithModule) continue;
    must(
      count(after, nameOf, run) === count(before, nameOf, run),
      'what ran still runs, as often, in the same wrappers',
      details,
    );
  }
  for (const run of after) {
    // Two modules may each build their part of a gateway on one function.
    const isShared = field.startsWith(SHARED_FIELD) && run.chain.length > 1;
    const useOf = (each) => `${isShared ? moduleOf(each.chain[0]) : ''} ${definitionOf(each)}`;
    must(count(after, useOf, run) <= Math.max(1, count(before, useOf, run)), 'no definition runs twice', details);
    if (count(before, nameOf, run) > 0) continue;
    must(!isBareStub(run) || realOf(after).length === 0, 'no stub joins real code', details);

    // An aggregator that comes back into use brings along what it wired already: that is no choice of the command's.
    if (run.stub || !newlyWired.includes(run.chain[0])) continue;
    const isWrapped = [...world.mine].some(([path, text]) => wraps(path, text, run.chain[0], field));
    must(!isWrapped, 'a definition that another file wraps is not wired by itself', details);
    const isAlone = field.startsWith(SHARED_FIELD) || realOf(after).length === 1 || realOf(before).length === 0;
    must(isAlone, 'no second definition joins one that ran, for a field whose type is no object', details);
  }
}

async function checkInspect(world, runs) {
  const { fields, diagnostics } = await inspect({ cwd: world.dir });
  for (const field of world.fields.keys()) {
    const ran = runs.get(field) ?? [];
    const truth = ran.length === 0 ? 'missing' : ran.some(({ stub }) => stub) ? 'stub' : 'implemented';
    const status = fields.find((each) => each.field === field)?.status;
    must(
      status === truth,
      'inspect agrees with the import',
      () => `${field} runs ${list(ran)}, and is called ${status}`,
    );

    const named = new RegExp(`\\b${field}\\b`);
    const warns = diagnostics.some(({ code, message }) => code === 'resolver-twice' && named.test(message));
    must(
      warns === (ran.length > 1 && !field.startsWith(SHARED_FIELD)),
      'resolver-twice agrees with the import',
      () => `${field} runs ${list(ran)}, with ${warns ? 'a' : 'no'} warning`,
    );
  }
}

/** Runs `resolvers`, and holds it to the truth. Gives whether it passed, and what runs afterwards if the entry imports. */
export async function runAndCheck(world) {
  world.save();
  const filesBefore = new Map(world.files);
  const broken = world.broken();
  const before = await whatRuns(filesBefore, world.entry, true);

  const { ok, diagnostics } = await scaffold({ cwd: world.dir });
  world.steps.push(`resolvers: ${[ok ? 'ok' : 'failed', ...diagnostics.map(({ code }) => code)].join(', ')}`);
  const said = () =>
    diagnostics.map(({ code, path, message }) => `${code} ${path}: ${message}`).join('\n') || 'It said nothing';
  const files = world.look();
  const edited = changed(filesBefore, files);
  if (ok) world.entry = world.currentEntry();

  must(!edited.some((path) => world.mine.has(path)), "no file of the user's is changed or lost", () => `${edited}`);
  // Nothing keeps the aggregators of a removed module up to date, though it may have to stay wired.
  const isUntended = diagnostics.some(
    ({ code, path }) => code === 'import-missing' && world.removed.has(moduleOf(path)),
  );
  const stranded = world.broken().filter((path) => !broken.includes(path));
  must(stranded.length === 0, "no file of the user's loses what it imports", () => `${stranded}`);
  must(ok || isUntended || broken.length > 0, 'the command passes on sound code', said);
  must(ok || edited.length === 0, 'a failed command changes no scaffold', () => `${edited}`);

  // A file of a module that is leaving need not hold the command up.
  const empty = before.error?.withoutExport;
  if (empty && wiredIn(filesBefore).includes(empty) && !world.removed.has(moduleOf(empty))) {
    const names = ({ code, path, message }) =>
      code === 'import-missing' && (path === empty || message.includes(basename(empty, '.ts')));
    must(!ok && diagnostics.some(names), 'a wired file with no export fails the command', () => `${empty}\n${said()}`);
  }

  const isUnneeded = world.fields.size === 0 && !files.has(world.entry);
  const { runs, error } = await whatRuns(files, world.entry, isUnneeded);
  must(!ok || runs, 'after a command that passes, the entry imports', () => error.message);

  if (runs && before.runs) {
    const wiredBefore = wiredIn(filesBefore);
    const newlyWired = wiredIn(files).filter((path) => !wiredBefore.includes(path));
    for (const field of world.fields.keys()) {
      checkField(world, field, before.runs.get(field) ?? [], runs.get(field) ?? [], newlyWired);
    }
  }
  if (ok && diagnostics.length === 0) {
    const [served, marked] = [runs, world.fields].map((fields) => [...fields.keys()].sort().join(', '));
    must(
      served === marked,
      'with no warning, just the marked fields are served',
      () => `Served: ${served}\nMarked: ${marked}`,
    );
  }

  // A run that changed nothing was its own second run.
  if (edited.length > 0) {
    const again = await scaffold({ cwd: world.dir });
    const more = changed(files, world.look());
    must(
      again.ok === ok && more.length === 0,
      'a second run changes nothing',
      () => `ok: ${again.ok}, changed: ${more}`,
    );
  }
  if (runs && world.entry === world.currentEntry()) await checkInspect(world, runs);
  return { ok, runs };
}

/** A field that was mistyped and put right may be left unwired, but no other code of its module takes it over. */
export function checkUndone(field, before, after) {
  const modules = realOf(before).map((run) => moduleOf(definitionOf(run)));
  const usurps = (run) => modules.includes(moduleOf(definitionOf(run))) && count(before, definitionOf, run) === 0;
  must(
    !after.some(usurps),
    'undoing a typo brings no other definition in',
    () => `${field} ran ${list(before)}, and now runs ${list(after)}`,
  );
}
