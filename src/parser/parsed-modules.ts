import type { SchemaFile } from './parse-file.js';

export interface ParsedModule {
  /** Where its models go. */
  models: string;
  files: SchemaFile[];
}

export interface ParsedModules {
  modules: ParsedModule[];
  /** The absolute path of every schema file, imported ones too. Code counts only if it holds a part of the schema. */
  inputs: string[];
}
