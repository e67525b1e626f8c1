import type { TypeDefinitionNode } from 'graphql';
import type { ModelsOptions } from '../../config/config.js';
import type { MergedModule, Supergraph } from '../../merger/supergraph.js';
import { interfacesOf } from '../../sdl/nodes.js';
import type { BuildCache } from '../../utils/build-cache.js';
import type { Buffers } from '../chunks.js';
import { getSettingsKey, strictCacheInputs } from './cache-inputs.js';
import { createModelsContext } from './emit-state.js';
import { emitModelsFile, emitType, findModelsPath, type EmittedFile, type EmittedType } from './file.js';
import { emitModuleView, viewCacheInputs } from './module-view.js';
import { withScalarTypes, withUsedPrelude } from './prelude.js';
import { isSupergraphMode } from './sources.js';

export interface ModelsEmitter {
  root(path: string): Buffers;
  module(module: MergedModule, rootPath: string): Buffers;
}

/** Creates the emitter of root and module models. Output is cached per type and per module until its inputs change. */
export function createModelsEmitter(declared: Supergraph, options: ModelsOptions, cache: BuildCache): ModelsEmitter {
  const supergraph = withUsedPrelude(declared);
  const context = createModelsContext(supergraph, withScalarTypes(options, declared));
  const settings = getSettingsKey(context, cache);
  const types = cache.memo('models of types');
  const files = cache.memo('models of modules');

  function emitCachedType(type: TypeDefinitionNode): EmittedType {
    const name = type.name.value;
    const inputs: unknown[] = [settings, supergraph.entities?.get(name)];
    // Strict types read `@resolver` and `@oneOf` from the merged type.
    if (options.strict) inputs.push(supergraph.types.get(name));
    // In supergraph mode, a type also inherits `@resolver` from its interfaces.
    if (isSupergraphMode(context))
      for (const implemented of interfacesOf(type)) inputs.push(supergraph.types.get(implemented.name.value));
    return types(type, inputs, () => emitType(type, context));
  }

  function emitStandalone(module: MergedModule): Buffers {
    const inputs = [settings, module, ...strictCacheInputs(module, context)];
    supergraph.entities?.forEach((entity, name) => module.types.has(name) && inputs.push(entity));
    const isValid = ({ modelsPaths }: EmittedFile): boolean =>
      [...modelsPaths].every(([name, path]) => findModelsPath(name, context) === path);
    const emit = (): EmittedFile => emitModelsFile(module, module.models, context, emitCachedType);
    return files(module.models, inputs, emit, isValid).chunks;
  }

  function emitView(module: MergedModule, rootPath: string): Buffers {
    const inputs = [settings, module, rootPath, ...viewCacheInputs(module, context)];
    return files(module.models, inputs, () => [Buffer.from(emitModuleView(module, rootPath, context))]);
  }

  return {
    root: (path) => emitModelsFile(supergraph, path, context, emitCachedType).chunks,
    module(requested, rootPath) {
      const module = requested === declared.modules[0] ? supergraph.modules[0] : requested;
      return isSupergraphMode(context) ? emitView(module, rootPath) : emitStandalone(module);
    },
  };
}
