import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { resolverFieldsOf } from '../../merger/resolver-fields.js';
import type { MergedModule } from '../../merger/supergraph.js';
import { directiveOn, fieldsOf } from '../../sdl/nodes.js';
import type { BuildCache } from '../../utils/build-cache.js';
import { cached, cachedWeakly } from '../../utils/cached.js';
import { possibleTypes } from './abstract-types.js';
import type { ModelsContext } from './scope.js';
import { isAbstract } from './sources.js';

// What the models read beyond the declarations that they are written for, as inputs for a memo.

interface Settings {
  /** Of every name that has been seen, since what was written for a type may outlast the type. */
  kinds: Map<string, TypeDefinitionNode['kind']>;
}

/**
 * An object that stands for the config, the names that the schema takes from us, and the kind of each type, which is
 * all that a reference to a type reads of it. A type that comes or goes leaves it the very same.
 */
export function settingsOf({ supergraph, options, parameter, noArguments }: ModelsContext, cache: BuildCache): object {
  const { types, roots } = supergraph;
  const { strict, enums, scalars, mappers, importExtension } = options;
  const signature = JSON.stringify([
    [strict, enums, importExtension, parameter, noArguments, roots.get('subscription')?.name.value],
    [...mappers].map(([name, { type }]) => [name, type]),
    [...scalars].map(([name, { input, output }]) => [name, input, input === output || output]),
  ]);

  function learn({ kinds }: Settings): boolean {
    for (const [name, { kind }] of types) {
      const known = kinds.get(name);
      if (!known) kinds.set(name, kind);
      else if (known !== kind) return false;
    }
    return true;
  }
  function start(): Settings {
    const settings = { kinds: new Map() };
    learn(settings);
    return settings;
  }
  // Starting afresh once most names are gone keeps the list from growing for ever.
  const holds = (settings: Settings): boolean => settings.kinds.size <= 2 * types.size && learn(settings);
  return cache.memo('models settings')('settings', [signature], start, holds);
}

const possibleLists = cachedWeakly((project: ModelsContext) =>
  cached((name: string) => possibleTypes(name, project).join()),
);

/** What other modules add to a module's own types under `"strict": true`: possible types, `@oneOf` and marks. */
export function strictFacts(module: MergedModule, project: ModelsContext): unknown[] {
  const { options, supergraph } = project;
  const facts: unknown[] = [];
  if (!options.strict) return facts;
  module.types.forEach((type, name) => {
    if (isAbstract(type)) {
      const home = supergraph.owningModules.get(name)!;
      facts.push(possibleLists(project)(name), home === module, home.models);
    } else if (type.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION) {
      facts.push(directiveOn(supergraph.types.get(name)!, 'oneOf') !== undefined);
    } else if (type.kind === Kind.OBJECT_TYPE_DEFINITION) {
      const marked = resolverFieldsOf(supergraph.types.get(name)!);
      if (marked.size > 0) for (const field of fieldsOf(type)) if (marked.has(field.name.value)) facts.push(field);
    }
  });
  return facts;
}
