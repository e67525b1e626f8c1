import type { TypeDefinitionNode } from 'graphql';
import type { ModelsOptions } from '../../config/config.js';
import type { MergedModule, Supergraph } from '../../merger/supergraph.js';
import { interfacesOf } from '../../sdl/nodes.js';
import type { BuildCache } from '../../utils/build-cache.js';
import type { Buffers } from '../chunks.js';
import { settingsOf, strictFacts } from './cache-inputs.js';
import { emitFile, emitType, whereIs, type EmittedFile, type EmittedType } from './file.js';
import { emitModuleView, viewFacts } from './module-view.js';
import { typedSchema, withScalarTypes } from './prelude.js';
import { createModelsContext } from './scope.js';
import { isSupergraphMode } from './sources.js';

export interface ModelsEmitter {
  root(path: string): Buffers;
  module(module: MergedModule, rootPath: string): Buffers;
}

/** Writes the models of the supergraph, and of its modules. A type or a module is written anew only if what it reads has changed. */
export function createModelsEmitter(declared: Supergraph, options: ModelsOptions, cache: BuildCache): ModelsEmitter {
  const supergraph = typedSchema(declared);
  const project = createModelsContext(supergraph, withScalarTypes(options, declared));
  const settings = settingsOf(project, cache);
  const types = cache.memo('models of types');
  const files = cache.memo('models of modules');

  function emittedOf(type: TypeDefinitionNode): EmittedType {
    const name = type.name.value;
    const inputs: unknown[] = [settings, supergraph.entities?.get(name)];
    // Strict types read `@resolver` and `@oneOf` from the merged type.
    if (options.strict) inputs.push(supergraph.types.get(name));
    // And in the supergraph mode, from its interfaces.
    if (isSupergraphMode(project))
      for (const used of interfacesOf(type)) inputs.push(supergraph.types.get(used.name.value));
    return types(type, inputs, () => emitType(type, project));
  }

  function standalone(module: MergedModule): Buffers {
    const facts = strictFacts(module, project);
    supergraph.entities?.forEach((entity, name) => module.types.has(name) && facts.push(entity));
    const holds = ({ places }: EmittedFile): boolean =>
      [...places].every(([name, place]) => whereIs(name, project) === place);
    const emit = (): EmittedFile => emitFile(module, module.models, project, emittedOf);
    return files(module.models, [settings, module, ...facts], emit, holds).chunks;
  }

  function view(module: MergedModule, rootPath: string): Buffers {
    const inputs = [settings, module, rootPath, ...viewFacts(module, project)];
    return files(module.models, inputs, () => [Buffer.from(emitModuleView(module, rootPath, project))]);
  }

  return {
    root: (path) => emitFile(supergraph, path, project, emittedOf).chunks,
    module(given, rootPath) {
      const module = given === declared.modules[0] ? supergraph.modules[0] : given;
      return isSupergraphMode(project) ? view(module, rootPath) : standalone(module);
    },
  };
}
