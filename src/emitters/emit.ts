import { CONFIG_FILE, type Config } from '../config/config.js';
import { join } from '../input/portable-path.js';
import type { Supergraph } from '../merger/supergraph.js';
import type { BuildCache } from '../utils/build-cache.js';
import type { Buffers, Content } from './chunks.js';
import { createModelsEmitter } from './models/models.js';
import { checkModelsOverwrite, checkSchemaOverwrite } from './overwrite-checks.js';
import type { PlannedFile } from './planned-file.js';
import { supergraphChunks } from './supergraph.js';
import { planTypeDefs } from './type-defs.js';

/** Plans the core outputs: module models, supergraph, root models, `typeDefs`, and a default config if needed. */
export function emit(config: Config, supergraph: Supergraph, cache: BuildCache): PlannedFile<Content>[] {
  const emitter = createModelsEmitter(supergraph, config, cache);
  const files: PlannedFile<Content>[] = [];
  function addModels(path: string, text: Buffers, description: string): void {
    files.push({ path, text, description, checkOverwrite: checkModelsOverwrite });
  }

  let printed: Buffers | undefined;
  const schemaText = (): Buffers => (printed ??= supergraphChunks(supergraph, cache, supergraph.extensions));

  if (config.federated) {
    for (const [index, module] of supergraph.modules.entries()) {
      addModels(module.models, emitter.module(module, config.models), `the models of module ${index + 1}`);
    }
    files.push({
      path: config.schema,
      text: schemaText(),
      description: 'the supergraph',
      checkOverwrite: (existing, path) => checkSchemaOverwrite(existing, path, supergraph),
    });
  }
  if (config.writesModels) addModels(config.models, emitter.root(config.models), 'the root models');
  if (config.typeDefs) files.push(planTypeDefs(config.typeDefs, schemaText(), cache.memo('escaped types')));
  if (config.defaultConfigText)
    files.push({ path: join(config.root, CONFIG_FILE), text: config.defaultConfigText, description: 'the config' });
  return files;
}
