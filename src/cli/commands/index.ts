import type { Command } from '../command.js';
import { buildCommand } from './build.js';
import { chaosCommand } from './chaos.js';
import { diffCommand } from './diff.js';
import { graphCommand } from './graph.js';
import { initCommand } from './init.js';
import { inspectCommand } from './inspect.js';
import { lspCommand } from './lsp.js';
import { migrateCommand } from './migrate.js';
import { pullCommand } from './pull.js';
import { renameCommand } from './rename.js';
import { resolversCommand } from './resolvers.js';

export const COMMANDS: readonly Command[] = [
  buildCommand,
  resolversCommand,
  inspectCommand,
  renameCommand,
  diffCommand,
  initCommand,
  migrateCommand,
  graphCommand,
  pullCommand,
  chaosCommand,
  lspCommand,
];
