import { dirname } from 'node:path';
import { outputsOf, type Config } from '../../config/config.js';
import { openDisk, type Disk } from '../../input/file-system.js';
import type { Supergraph } from '../../merger/supergraph.js';
import { createAliasCandidates, type AliasCandidates } from '../../typescript/imports/alias-candidates.js';
import { createMemory, type Memory } from '../../utils/build-cache.js';
import { CodeIndex } from '../analysis/code-index.js';
import { layoutOf, type Layout } from './layout.js';
import { factsOf, type SchemaFacts } from './schema-facts.js';
import { outlineOf, type Outline } from './schema-queries.js';

/** What a model is made from. Only `code` changes, as edits are planned. */
export interface Project {
  config: Config;
  schema: SchemaFacts;
  code: CodeIndex;
  layout: Layout;
}

/** All that a project asks of the disk and the schema. */
export interface Surroundings extends Disk, Outline {
  aliasCandidates: AliasCandidates;
}

export function surroundingsOf(config: Config, supergraph: Supergraph, memory: Memory): Surroundings {
  const folders = config.modules.map(({ models }) => dirname(models));
  // A project with only relative imports never asks.
  let candidates: AliasCandidates | undefined;
  return {
    ...openDisk(memory),
    ...outlineOf(supergraph),
    aliasCandidates: (from, specifier) => (candidates ??= createAliasCandidates(config.root, folders))(from, specifier),
  };
}

export function openProject(
  config: Config,
  supergraph: Supergraph,
  memory: Memory = createMemory(),
  around: Surroundings = surroundingsOf(config, supergraph, memory),
): Project {
  const schema = factsOf(supergraph, around, config.strict === 'supergraph');
  const code = new CodeIndex(config.root, outputsOf(config), around, around.aliasCandidates, memory);
  return { config, schema, code, layout: layoutOf(code, config, schema) };
}
