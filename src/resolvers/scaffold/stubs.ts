import { quote } from '../../emitters/typescript.js';
import { render } from '../../input/templates.js';
import { compilerOptionsFor } from '../../typescript/tsconfig.js';
import { cached } from '../../utils/cached.js';
import { addTo } from '../../utils/lists.js';
import type { Changes } from '../analysis/code-index.js';
import { serves, subjectOf, type Resolver } from '../analysis/resolver-map.js';
import { areParts, candidatesIn, givesWay, wiredIn, type Placed } from '../model/candidates.js';
import type { Unit } from '../model/layout.js';
import { unwrittenIn } from '../model/missing-resolvers.js';
import type { Model } from '../model/model.js';
import { RESOLVE_TYPE } from '../model/required-resolvers.js';
import { isUntouched, STUBS } from '../model/unedited-stubs.js';
import { hostOf } from '../model/wrapping-file.js';
import type { Names } from './names.js';
import { packagesOf, specifier } from './packages.js';

/** The stubs that nobody has edited, and whose field is gone, unmarked, or by now served by other code. */
export function needlessStubs(model: Model): Set<string> {
  const { schema } = model.project;
  const others = new Map([...wiredIn(model)].map(([subject, wired]) => [subject, [...wired]]));
  for (const candidate of candidatesIn(model)) {
    if (candidate.rivals.length === 0) addTo(others, subjectOf(candidate.resolver), candidate);
  }

  const hasCode = cached((all: readonly Placed[]) => all.some(({ resolver }) => !givesWay(model, resolver)));

  function isMarkedFor(unit: Unit | undefined, stub: Resolver): boolean {
    const mark = schema.marked.get(subjectOf(stub));
    return mark !== undefined && (!unit?.module || mark.modules.includes(unit.module));
  }

  function isReplaced(unit: Unit, stub: Resolver): boolean {
    const all = others.get(subjectOf(stub)) ?? [];
    const position = all.findIndex(({ resolver }) => resolver.key === stub.key);
    const isPart = schema.marked.get(subjectOf(stub))!.isGateway && unit.module !== undefined;
    // A part that the schema asks for is owed, whatever other modules have.
    // Otherwise a stub that runs may be a gateway's part to come; one that does not must not join code that works.
    const isBeside = (other: Placed): boolean =>
      isPart
        ? other.unit !== unit && other.unit?.module !== undefined
        : areParts(model, stub, unit, other.unit) && serves(model.served, stub);
    // Of two stubs, the one that was there first stays.
    const replaces = (other: Placed, at: number): boolean =>
      at !== position &&
      !isBeside(other) &&
      (!givesWay(model, other.resolver) || (at < position && isMarkedFor(other.unit, stub)));
    // Once a gateway has code of its own, an interface's resolver no longer runs for it.
    const isBegun = isPart && hasCode(all);
    const standIns = isBegun ? [] : schema.standIns(stub, (field) => others.get(subjectOf(field)) ?? []);
    return all.some(replaces) || standIns.some(({ resolver }) => !resolver.stub);
  }

  const needless = [...model.files.values()].filter((file) => {
    const { unit, own } = file;
    const [stub] = own;
    if (!unit || !stub?.stub || (isMarkedFor(unit, stub) && !isReplaced(unit, stub)) || !isUntouched(stub))
      return false;
    return !schema.has(stub) || !hostOf(model, file);
  });
  return new Set(needless.map(({ path }) => path));
}

/** A stub for each marked field that nothing implements, or could. */
export function newStubs(model: Model, needless: ReadonlySet<string>, names: Names): Changes {
  const { project } = model;
  const runtime = quote(packagesOf(project).runtime);
  const { subscription } = project.schema;
  const forbidsUnused = new Map<Unit, boolean | undefined>();

  const stubs: Changes = new Map();
  for (const { type, field, unit, hiddenAt } of unwrittenIn(model, needless)) {
    if (hiddenAt) continue;
    if (!forbidsUnused.has(unit)) {
      const options = compilerOptionsFor(unit.folder);
      forbidsUnused.set(unit, options.noUnusedParameters || options.noUnusedLocals);
    }
    const path = names.stub(names.typeFolder(unit.resolversFolder, type), field);
    const axolotl = specifier(project, path, unit.axolotl);
    const kind = field === RESOLVE_TYPE ? STUBS.resolveType : type === subscription ? STUBS.subscription : STUBS.field;
    const useParameters = forbidsUnused.get(unit) ? [kind.useParameters] : [];
    stubs.set(path, render(kind.template, { type, field, axolotl, runtime, useParameters }));
  }
  return stubs;
}
