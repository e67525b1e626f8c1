import { basename } from 'node:path';
import { inspect } from '../../src/commands/inspect/inspect.js';
import { scaffold } from '../../src/commands/resolvers/scaffold.js';
import { isGuardFile } from './history-edits.js';
import {
  checkGuardWarnings,
  checkListedGuards,
  checkNoNewBypass,
  definitionOf,
  findInProject,
  guardsOf,
  list,
  must,
  nameOf,
  whatIsServed,
} from './history-guards.js';
import { moduleOf, returnsObject, SHARED_FIELD, SINGLE } from './history-world.js';
import { importsOf, isAggregator, isMiddleware, whatRuns } from './what-runs.js';

const count = (runs, key, wanted) => runs.filter((run) => key(run) === key(wanted)).length;
const outermostOf = ({ chain }) => chain.find((link) => !isMiddleware(link));
const realOf = (runs) => runs.filter(({ stub }) => !stub);
const isBareStub = ({ chain, stub }) => stub && chain.length === 1;
const changed = (one, other) =>
  [...new Set([...one.keys(), ...other.keys()])].filter((path) => one.get(path) !== other.get(path));
const wraps = (path, text, inner, field) => text.includes(`raw.${field}`) && importsOf(path, text).includes(inner);
const wiredIn = (files) => [...files].flatMap(([path, text]) => (isAggregator(path) ? importsOf(path, text) : []));

const twiceWarnings = (diagnostics, field) =>
  diagnostics.filter(({ code, message }) => code === 'resolver-twice' && new RegExp(`\\b${field}\\b`).test(message));

function checkMutation(field, before, after, diagnostics) {
  const mayBeShared =
    returnsObject(field) && realOf(before).length === 0 && twiceWarnings(diagnostics, field).length > 0;
  must(
    mayBeShared || realOf(after).length <= Math.max(1, realOf(before).length),
    'no mutation gains a second definition',
    () => `${field} ran ${list(before)}, and now runs ${list(after)}`,
  );
}

function checkField(world, field, before, after, newlyWired) {
  const details = () => `${field} ran ${list(before)}, and now runs ${list(after)}`;
  for (const run of before) {
    const isPlain = run.chain.length === 1 && !run.checksAccess;
    const leavesWithModule =
      world.removed.has(moduleOf(outermostOf(run))) && (run.stub || (isPlain && realOf(after).length > 0));
    // A guard on an aggregator's map covers whatever takes the place of a stub.
    const isOnAggregator = (link) =>
      isMiddleware(link) || importsOf(link, world.mine.get(link) ?? '').some(isAggregator);
    const isReplaced =
      run.stub &&
      guardsOf(run).every(isOnAggregator) &&
      after.some((other) => guardsOf(run).every((link) => other.chain.includes(link)));
    if (isBareStub(run) || isReplaced || leavesWithModule) continue;
    must(
      count(after, nameOf, run) === count(before, nameOf, run),
      'what ran still runs, as often, in the same wrappers',
      details,
    );
  }
  for (const run of after) {
    // Two modules may each build their part of a gateway on one function.
    const isShared = returnsObject(field) && run.chain.length > 1;
    const useOf = (each) => `${isShared ? moduleOf(outermostOf(each)) : ''} ${definitionOf(each)}`;
    must(count(after, useOf, run) <= Math.max(1, count(before, useOf, run)), 'no definition runs twice', details);
    if (count(before, nameOf, run) > 0) continue;
    must(!isBareStub(run) || realOf(after).length === 0, 'no stub joins real code', details);

    if (run.stub) continue;
    const isWrapped = [...world.mine].some(([path, text]) => wraps(path, text, outermostOf(run), field));
    must(!isWrapped, 'a definition that another file wraps is not wired by itself', details);
    if (!newlyWired.includes(outermostOf(run))) continue;
    const isAlone = returnsObject(field) || realOf(after).length === 1 || realOf(before).length === 0;
    must(isAlone, 'no second definition joins one that ran, for a field whose type is no object', details);
  }
}

async function checkInspect(world, runs, served, project) {
  const { fields, guards, diagnostics } = await inspect({ cwd: world.dir, guards: true });
  if (served) {
    checkGuardWarnings('inspect', diagnostics, project.guards, served);
    checkListedGuards(world, guards, served);
  }

  for (const field of world.fields.keys()) {
    const ran = runs.get(field) ?? [];
    const truth = ran.length === 0 ? 'missing' : ran.some(({ stub }) => stub) ? 'stub' : 'implemented';
    const status = fields.find((each) => each.field === field)?.status;
    must(
      status === truth,
      'inspect agrees with the import',
      () => `${field} runs ${list(ran)}, and is called ${status}`,
    );

    const warnings = twiceWarnings(diagnostics, field);
    const unwired = warnings.filter(({ message }) => message.includes('not all are wired'));
    const isLeftOut = (each) => each.field === field && !ran.some(({ chain }) => chain.includes(each.path));
    must(
      unwired.length === 0 || (field.startsWith('Mutation') && project.definitions.some(isLeftOut)),
      'a mutation that is called not wired has a definition that does not run',
      () => `${field} runs ${list(ran)}\n${unwired[0].message}`,
    );
    const warns = warnings.length > unwired.length;
    must(
      warns === (ran.length > 1 && !field.startsWith(SHARED_FIELD)),
      'resolver-twice agrees with the import',
      () => `${field} runs ${list(ran)}, with ${warns ? 'a' : 'no'} warning`,
    );
  }
}

/** True if a guard fails because its field has no resolver, and that is not the command's doing. */
function isStaleGuard(world, { file, name, message }, isExcused) {
  const text = world.mine.get(file) ?? '';
  if (!isGuardFile(file, text) || !(name === 'TypeError' || message.includes('cannot wrap'))) return false;
  const fields = message.match(/(?<=cannot wrap )[\w.]+/) ?? text.match(/(?<=raw\.)\w+\.\w+/g);
  const modules = importsOf(file, text)
    .map(moduleOf)
    .filter((module) => module !== SINGLE);
  const isGone = (field) =>
    !world.fields.has(field) || modules.some((module) => !world.fields.get(field).includes(module));
  return isExcused || fields.some(isGone);
}

/**
 * Runs `resolvers`, and holds it to the truth. Gives whether it passed, what runs afterwards if the entry imports, and
 * the `stale` file whose guard names a field with no resolver, if any.
 */
export async function runAndCheck(world) {
  world.save();
  const filesBefore = new Map(world.files);
  const broken = world.broken();
  const before = await whatRuns(filesBefore, world.entry, true);
  // If the entry is gone, the aggregator from before the split into modules counts as the entry. docs/reference/guards.md says so.
  const formerEntry = [world.entry, `${SINGLE}/resolvers/resolvers.ts`].find((path) => filesBefore.has(path));
  const servedBefore = await whatIsServed(filesBefore, formerEntry ?? world.entry, true);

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
  const served = await whatIsServed(files, world.entry, isUnneeded);
  // What did not import before may stay that way, with a warning, if the command cannot choose a resolver for a field.
  const isExcused = diagnostics.length > 0 && !(await whatIsServed(filesBefore, world.entry)).runs;
  const stale = [error, served.error].find((each) => each && isStaleGuard(world, each, isExcused))?.file;
  // A side-effect import that the user broke is theirs to fix, so it only gets a warning.
  const isWarnedOf = diagnostics.some(
    ({ code, message }) =>
      code === 'import-missing' && error?.message.includes(`${basename(message.split(' ')[2], '.js')}.ts does not`),
  );
  must(!ok || runs || stale || isWarnedOf, 'after a command that passes, the entry imports', () => error.message);

  const project = await findInProject(world);
  const imported = [...world.mine].flatMap(([path, text]) => importsOf(path, text));
  const refilled = imported.filter((path) => !filesBefore.has(path) && files.has(path));
  if (runs && served.runs) {
    // If the server failed to load before this run, what it last served shows which bypasses were already wired.
    const didLoad = servedBefore.runs && !servedBefore.forgiven.some(isAggregator);
    const known = didLoad ? servedBefore.runs : new Map([...(world.lastServed ?? []), ...(servedBefore.runs ?? [])]);
    checkNoNewBypass(project.guards, known, served.runs, refilled);
    world.lastServed = served.runs;
    if (ok) checkGuardWarnings('resolvers', diagnostics, project.guards, served.runs);
  }

  if (runs && before.runs) {
    const wiredBefore = wiredIn(filesBefore);
    const newlyWired = wiredIn(files).filter((path) => !wiredBefore.includes(path));
    for (const field of world.fields.keys()) {
      checkField(world, field, before.runs.get(field) ?? [], runs.get(field) ?? [], newlyWired);
      if (field.startsWith('Mutation'))
        checkMutation(field, before.runs.get(field) ?? [], runs.get(field) ?? [], diagnostics);
    }
  }
  if (ok && runs && diagnostics.length === 0) {
    const [called, marked] = [runs, world.fields].map((fields) => [...fields.keys()].sort().join(', '));
    must(
      called === marked,
      'with no warning, just the marked fields are served',
      () => `Served: ${called}\nMarked: ${marked}`,
    );
  }

  // A run that changed nothing was its own second run.
  if (edited.length > 0) {
    const again = await scaffold({ cwd: world.dir });
    const more = changed(files, world.look());
    // docs/reference/guards.md says that a stub at a deleted file's path may hold up an aggregator for one run.
    const wasHeldUp = refilled.length > 0 && diagnostics.some(({ code }) => code === 'aggregator-left-alone');
    must(
      again.ok === ok && (more.length === 0 || wasHeldUp),
      'a second run changes nothing',
      () => `ok: ${again.ok}, changed: ${more}`,
    );
    // `inspect` reads what the second run wrote, so it must be compared with that.
    if (more.length > 0) {
      const [now, nowServed] = [await whatRuns(world.files, world.entry), await whatIsServed(world.files, world.entry)];
      if (now.runs) await checkInspect(world, now.runs, nowServed.runs, await findInProject(world));
      return { ok, runs: now.runs, stale };
    }
  }
  if (runs && world.entry === world.currentEntry()) await checkInspect(world, runs, served.runs, project);
  return { ok, runs, stale };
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
