import { quote } from '../../emitters/typescript.js';
import { render } from '../../input/templates.js';
import { compilerOptionsFor } from '../../typescript/tsconfig.js';
import { cached } from '../../utils/cached.js';
import { addTo } from '../../utils/lists.js';
import type { FileEdits } from '../analysis/code-index.js';
import { schemaCoordinate, serves, type ResolverDefinition } from '../analysis/resolver-map.js';
import {
  arePartialResolvers,
  candidatesIn,
  isReplaceableStub,
  wiredIn,
  type OwnedResolver,
} from '../model/candidates.js';
import type { ModuleLayout } from '../model/layout.js';
import { missingResolvers } from '../model/missing-resolvers.js';
import type { ResolverModel } from '../model/model.js';
import { RESOLVE_TYPE } from '../model/required-resolvers.js';
import { isUneditedStub, STUBS } from '../model/unedited-stubs.js';
import { wrappingFileOf } from '../model/wrapping-file.js';
import type { Names } from './names.js';
import { packagesOf, specifier } from './packages.js';

/** The stubs that nobody has edited, and whose field is gone, unmarked, or by now served by other code. */
export function needlessStubs(model: ResolverModel): Set<string> {
  const { schema } = model.project;
  const others = new Map([...wiredIn(model)].map(([subject, wired]) => [subject, [...wired]]));
  for (const candidate of candidatesIn(model)) {
    if (candidate.conflicts.length === 0) addTo(others, schemaCoordinate(candidate.resolver), candidate);
  }

  const hasCode = cached((all: readonly OwnedResolver[]) =>
    all.some(({ resolver }) => !isReplaceableStub(model, resolver)),
  );

  function isMarkedFor(unit: ModuleLayout | undefined, stub: ResolverDefinition): boolean {
    const mark = schema.requiredResolvers.get(schemaCoordinate(stub));
    return mark !== undefined && (!unit?.schemaModule || mark.modules.includes(unit.schemaModule));
  }

  function isReplaced(unit: ModuleLayout, stub: ResolverDefinition): boolean {
    const all = others.get(schemaCoordinate(stub)) ?? [];
    const position = all.findIndex(({ resolver }) => resolver.key === stub.key);
    const isPart = schema.requiredResolvers.get(schemaCoordinate(stub))!.isShared && unit.schemaModule !== undefined;
    // A part that the schema asks for is owed, whatever other modules have.
    // Otherwise a stub that runs may be a gateway's part to come; one that does not must not join code that works.
    const isBeside = (other: OwnedResolver): boolean =>
      isPart
        ? other.module !== unit && other.module?.schemaModule !== undefined
        : arePartialResolvers(model, stub, unit, other.module) && serves(model.served, stub);
    // Of two stubs, the one that was there first stays.
    const replaces = (other: OwnedResolver, at: number): boolean =>
      at !== position &&
      !isBeside(other) &&
      (!isReplaceableStub(model, other.resolver) || (at < position && isMarkedFor(other.module, stub)));
    // Once a gateway has code of its own, an interface's resolver no longer runs for it.
    const isBegun = isPart && hasCode(all);
    const standIns = isBegun ? [] : schema.fallbacksFor(stub, (field) => others.get(schemaCoordinate(field)) ?? []);
    return all.some(replaces) || standIns.some(({ resolver }) => !resolver.isStub);
  }

  const needless = [...model.files.values()].filter((file) => {
    const { module: unit, definitions: own } = file;
    const [stub] = own;
    if (!unit || !stub?.isStub || (isMarkedFor(unit, stub) && !isReplaced(unit, stub)) || !isUneditedStub(stub))
      return false;
    return !schema.has(stub) || !wrappingFileOf(model, file);
  });
  return new Set(needless.map(({ path }) => path));
}

/** A stub for each marked field that nothing implements, or could. */
export function newStubs(model: ResolverModel, needless: ReadonlySet<string>, names: Names): FileEdits {
  const { project } = model;
  const runtime = quote(packagesOf(project).runtime);
  const { subscription } = project.schema;
  const forbidsUnused = new Map<ModuleLayout, boolean | undefined>();

  const stubs: FileEdits = new Map();
  for (const { type, field, module: unit, hiddenAt } of missingResolvers(model, needless)) {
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
