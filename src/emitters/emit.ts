import { join } from 'node:path';
import { CONFIG_FILE, type Config } from '../config/config.js';
import type { Supergraph } from '../merger/supergraph.js';
import type { BuildCache } from '../utils/build-cache.js';
import type { Buffers, Content } from './chunks.js';
import { createModelsEmitter } from './models/models.js';
import { guardModels, guardSupergraph } from './overwrite-checks.js';
import type { PlannedFile } from './planned-file.js';
import { supergraphChunks } from './supergraph.js';
import { typeDefsFile } from './type-defs.js';

/** The files that every build has: each module's models, the supergraph, the root models, and a first config. */
export function emit(config: Config, supergraph: Supergraph, cache: BuildCache): PlannedFile<Content>[] {
  const emitter = createModelsEmitter(supergraph, config, cache);
  const models = (path: string, text: Buffers, role: string): PlannedFile<Buffers> => ({
    path,
    text,
    description: role,
    checkOverwrite: guardModels,
  });

  let printed: Buffers | undefined;
  const schemaText = (): Buffers => (printed ??= supergraphChunks(supergraph, cache, supergraph.extensions));

  const files: PlannedFile<Content>[] = [];
  if (config.federated) {
    for (const [index, module] of supergraph.modules.entries()) {
      files.push(models(module.models, emitter.module(module, config.models), `the models of module ${index + 1}`));
    }
    files.push({
      path: config.schema,
      text: schemaText(),
      description: 'the supergraph',
      checkOverwrite: (existing, path) => guardSupergraph(existing, path, supergraph),
    });
  }
  if (config.writesModels) files.push(models(config.models, emitter.root(config.models), 'the root models'));
  if (config.typeDefs) files.push(typeDefsFile(config.typeDefs, schemaText(), cache.memo('escaped types')));
  if (config.defaultConfigText)
    files.push({ path: join(config.root, CONFIG_FILE), text: config.defaultConfigText, description: 'the config' });
  return files;
}
