import { projectRoot } from '../../config/load.js';
import { relativePath } from '../../input/paths.js';
import { resolve, workingDirectory } from '../../input/portable-path.js';
import { COMMON_FLAGS, runOnce, type Command } from '../command.js';
import { initReport } from '../reporters/init-report.js';

export const initCommand: Command = {
  name: 'init',
  aliases: ['create-yoga', 'create-new'],
  describe: 'Create a starter project that uses GraphQL Yoga',
  examples: { 'my-api': 'Create a project in ./my-api' },
  argument: { name: 'dir', describe: 'A new or empty folder (default: the current folder)' },
  flags: COMMON_FLAGS,
  run: ({ dir = '.', ...flags }) =>
    runOnce(
      flags,
      async ({ cwd, denyWarnings }) => (await import('../../commands/init/init.js')).init({ cwd, dir, denyWarnings }),
      (result) => initReport(result, relativePath(workingDirectory(), resolve(projectRoot(flags), dir))),
    ),
};
