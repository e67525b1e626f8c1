import { join } from 'node:path';
import { CONFIG_FILE, type Config } from '../config/config.js';
import type { Supergraph } from '../merger/supergraph.js';
import type { Memory } from '../utils/build-cache.js';
import type { Chunks, Content } from './chunks.js';
import { createModelsEmitter } from './models/models.js';
import { guardModels, guardSupergraph } from './overwrite-checks.js';
import type { PlannedFile } from './planned-file.js';
import { supergraphChunks } from './supergraph.js';
import { typeDefsFile } from './type-defs.js';

/** The files that every build has: each module's models, the supergraph, the root models, and a first config. */
export function emit(config: Config, supergraph: Supergraph, memory: Memory): PlannedFile<Content>[] {
  const emitter = createModelsEmitter(supergraph, config, memory);
  const models = (path: string, text: Chunks, role: string): PlannedFile<Chunks> => ({
    path,
    text,
    role,
    guard: guardModels,
  });

  let printed: Chunks | undefined;
  const schemaText = (): Chunks => (printed ??= supergraphChunks(supergraph, memory, supergraph.extensions));

  const files: PlannedFile<Content>[] = [];
  if (config.federated) {
    for (const [index, module] of supergraph.modules.entries()) {
      files.push(models(module.models, emitter.module(module, config.models), `the models of module ${index + 1}`));
    }
    files.push({
      path: config.schema,
      text: schemaText(),
      role: 'the supergraph',
      guard: (existing, path) => guardSupergraph(existing, path, supergraph),
    });
  }
  if (config.writesModels) files.push(models(config.models, emitter.root(config.models), 'the root models'));
  if (config.typeDefs) files.push(typeDefsFile(config.typeDefs, schemaText(), memory.memo('escaped types')));
  if (config.firstText)
    files.push({ path: join(config.root, CONFIG_FILE), text: config.firstText, role: 'the config' });
  return files;
}
