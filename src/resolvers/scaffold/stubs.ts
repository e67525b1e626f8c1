import { quote } from '../../emitters/typescript.js';
import { renderTemplate } from '../../input/templates.js';
import { compilerOptionsFor } from '../../typescript/tsconfig.js';
import { cached } from '../../utils/cached.js';
import { addTo } from '../../utils/lists.js';
import type { FileEdits } from '../analysis/code-index.js';
import { mayCall } from '../analysis/referenced-functions.js';
import {
  fieldResolvers,
  includesResolver,
  schemaCoordinate,
  type Coordinate,
  type ResolverDefinition,
} from '../analysis/resolver-map.js';
import {
  arePartialResolvers,
  findCandidates,
  isReplaceableStub,
  wiredResolvers,
  type OwnedResolver,
} from '../model/candidates.js';
import type { ModuleLayout } from '../model/layout.js';
import { missingResolvers } from '../model/missing-resolvers.js';
import type { ResolverModel } from '../model/model.js';
import { RESOLVE_TYPE } from '../model/required-resolvers.js';
import { isUneditedStub, STUBS } from '../model/unedited-stubs.js';
import { wrappingFileOf, wrapsAggregator } from '../model/wrapping-file.js';
import type { PathAllocator } from './names.js';
import { importSpecifier, runtimePackagesOf } from './packages.js';
import type { WiringOverrides } from './unsafe-fields.js';

/** Returns the paths of unedited stubs whose field is gone, has lost `@resolver`, or is now resolved by other code. */
export function findObsoleteStubs(model: ResolverModel, overrides: WiringOverrides): Set<string> {
  const { schema } = model.project;
  const definitions = new Map([...wiredResolvers(model)].map(([coordinate, wired]) => [coordinate, [...wired]]));
  for (const candidate of findCandidates(model)) {
    if (candidate.conflicts.length === 0) addTo(definitions, schemaCoordinate(candidate.resolver), candidate);
  }

  const definitionsOf = (field: Coordinate): OwnedResolver[] => definitions.get(schemaCoordinate(field)) ?? [];
  const hasCode = cached((all: readonly OwnedResolver[]) =>
    all.some(({ resolver }) => !isReplaceableStub(model, resolver)),
  );

  function isRequiredIn(module: ModuleLayout | undefined, stub: ResolverDefinition): boolean {
    const required = schema.requiredResolvers.get(schemaCoordinate(stub));
    return required !== undefined && (!module?.schemaModule || required.modules.includes(module.schemaModule));
  }

  /** True if the entry serves the stub. Also true if it serves a wrapper that imports the stub's deleted aggregator. */
  function isWired(module: ModuleLayout, stub: ResolverDefinition): boolean {
    const wrapsModule = (resolver: ResolverDefinition): boolean =>
      wrapsAggregator(model, resolver) && model.files.get(resolver.key.file.absolute)?.module === module;
    return includesResolver(model.served, stub) || fieldResolvers(model.served, stub).some(wrapsModule);
  }

  function isReplaced(module: ModuleLayout, stub: ResolverDefinition): boolean {
    const all = definitionsOf(stub);
    const stubIndex = all.findIndex(({ resolver }) => resolver.key === stub.key);
    const isPartial =
      schema.requiredResolvers.get(schemaCoordinate(stub))!.isShared && module.schemaModule !== undefined;
    // When several modules put `@resolver` on one field, each resolves part of the result, so each keeps its stub.
    // If the field is not shared yet, a stub stays beside another module's resolver only if it is already wired.
    // It may be needed later, but wiring a new stub would break a field that works.
    const coexistsWith = (other: OwnedResolver): boolean =>
      isPartial
        ? other.module !== module && other.module?.schemaModule !== undefined
        : arePartialResolvers(model, stub, module, other.module) && isWired(module, stub);
    // Of two stubs for the same field, the earlier one stays.
    const replaces = (other: OwnedResolver, index: number): boolean =>
      index !== stubIndex &&
      !coexistsWith(other) &&
      !mayCall(other.resolver, stub) &&
      (!isReplaceableStub(model, other.resolver) || (index < stubIndex && isRequiredIn(other.module, stub)));
    // An interface's resolver also replaces the stub, unless the field is shared and a module has implemented it.
    const fallbacks = isPartial && hasCode(all) ? [] : schema.fallbacksFor(stub, definitionsOf);
    return all.some(replaces) || fallbacks.some(({ resolver }) => !resolver.isStub);
  }

  const obsolete = [...model.files.values()].filter((file) => {
    const { module } = file;
    const [stub] = file.definitions;
    if (!module || !stub?.isStub || (isRequiredIn(module, stub) && !isReplaced(module, stub)) || !isUneditedStub(stub))
      return false;
    // The code that would replace the stub is not going to be wired.
    const isInUse =
      includesResolver(model.served, stub) || fieldResolvers(model.served, stub).some((other) => mayCall(other, stub));
    if (overrides.get(schemaCoordinate(stub)) === null && isInUse) return false;
    return !schema.has(stub) || !wrappingFileOf(model, file);
  });
  return new Set(obsolete.map(({ path }) => path));
}

/** Creates a stub for each `@resolver` field that has no resolver, unless dynamic code may define one. */
export function createStubs(model: ResolverModel, obsolete: ReadonlySet<string>, allocator: PathAllocator): FileEdits {
  const { project } = model;
  const runtime = quote(runtimePackagesOf(project).runtime);
  const { subscription } = project.schema;
  const forbidsUnused = new Map<ModuleLayout, boolean | undefined>();

  const stubs: FileEdits = new Map();
  for (const { type, field, module, hiddenAt } of missingResolvers(model, obsolete)) {
    if (hiddenAt) continue;
    if (!forbidsUnused.has(module)) {
      const options = compilerOptionsFor(module.folder);
      forbidsUnused.set(module, options.noUnusedParameters || options.noUnusedLocals);
    }
    const path = allocator.stubFile(allocator.typeFolder(module.resolversFolder, type), field);
    const axolotl = importSpecifier(project, path, module.axolotl);
    const kind = field === RESOLVE_TYPE ? STUBS.resolveType : type === subscription ? STUBS.subscription : STUBS.field;
    const useParameters = forbidsUnused.get(module) ? [kind.useParameters] : [];
    stubs.set(path, renderTemplate(kind.template, { type, field, axolotl, runtime, useParameters }));
  }
  return stubs;
}
