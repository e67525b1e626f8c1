import { dirname } from 'node:path';
import { outputsOf, type Config } from '../../config/config.js';
import type { Supergraph } from '../../merger/supergraph.js';
import { CodeIndex } from '../code/code-index.js';
import { layoutOf, type Layout } from './layout.js';
import { factsOf, type SchemaFacts } from './schema-facts.js';

/** What a model is made from. Only `code` changes, as edits are planned. */
export interface Project {
  config: Config;
  schema: SchemaFacts;
  code: CodeIndex;
  layout: Layout;
}

export function openProject(config: Config, supergraph: Supergraph): Project {
  const schema = factsOf(supergraph, config.strict === 'supergraph');
  const folders = config.modules.map(({ models }) => dirname(models));
  const code = new CodeIndex(config.root, folders, outputsOf(config));
  return { config, schema, code, layout: layoutOf(code, config, schema) };
}
