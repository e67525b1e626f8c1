import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { resolverFieldsOf } from '../../merger/resolver-fields.js';
import type { MergedModule } from '../../merger/supergraph.js';
import { fieldsOf, findDirective } from '../../sdl/nodes.js';
import type { BuildCache } from '../../utils/build-cache.js';
import { cached, cachedWeakly } from '../../utils/cached.js';
import { possibleTypes, type ModelsContext } from './emit-state.js';
import { isAbstract } from './sources.js';

// Cache inputs for the models: everything that the generated code depends on besides the definition being printed.

interface SettingsKey {
  /** The kind of every type seen so far. Removed types stay, because cached code may still refer to them. */
  kinds: Map<string, TypeDefinitionNode['kind']>;
}

/**
 * Returns a cache key for generated models. It changes if the config changes, if the schema takes a name that we use
 * (`S`, `Record`), or if a type changes kind. Adding or removing a type keeps the key: references depend only on kinds.
 */
export function getSettingsKey(context: ModelsContext, cache: BuildCache): object {
  const { supergraph, options, parameter, noArguments } = context;
  const { types, roots } = supergraph;
  const { strict, enums, scalars, mappers, exactMappers, importExtension } = options;
  const signature = JSON.stringify([
    [strict, enums, exactMappers, importExtension, parameter, noArguments, roots.get('subscription')?.name.value],
    [...mappers].map(([name, { type }]) => [name, type]),
    [...scalars].map(([name, { input, output }]) => [name, input, input === output || output]),
  ]);

  function recordKinds({ kinds }: SettingsKey): boolean {
    for (const [name, { kind }] of types) {
      const known = kinds.get(name);
      if (!known) kinds.set(name, kind);
      else if (known !== kind) return false;
    }
    return true;
  }
  function createKey(): SettingsKey {
    const settings = { kinds: new Map() };
    recordKinds(settings);
    return settings;
  }
  // Start over once most recorded types are gone, so that `kinds` does not grow without limit.
  const isValid = (settings: SettingsKey): boolean => settings.kinds.size <= 2 * types.size && recordKinds(settings);
  return cache.memo('models settings')('settings', [signature], createKey, isValid);
}

const possibleTypeLists = cachedWeakly((context: ModelsContext) =>
  cached((name: string) => possibleTypes(name, context).join()),
);

/** Lists cache inputs of a module's strict models that other modules affect: possible types, `@oneOf`, `@resolver`. */
export function strictCacheInputs(module: MergedModule, context: ModelsContext): unknown[] {
  const { options, supergraph } = context;
  const inputs: unknown[] = [];
  if (!options.strict) return inputs;
  module.types.forEach((type, name) => {
    if (isAbstract(type)) {
      const owner = supergraph.owningModules.get(name)!;
      inputs.push(possibleTypeLists(context)(name), owner === module, owner.models);
    } else if (type.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION) {
      inputs.push(findDirective(supergraph.types.get(name)!, 'oneOf') !== undefined);
    } else if (type.kind === Kind.OBJECT_TYPE_DEFINITION) {
      const resolverFields = resolverFieldsOf(supergraph.types.get(name)!);
      if (resolverFields.size > 0)
        for (const field of fieldsOf(type)) if (resolverFields.has(field.name.value)) inputs.push(field);
    }
  });
  return inputs;
}
