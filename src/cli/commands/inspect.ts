import { inspect } from '../../commands/inspect/inspect.js';
import { COMMON_FLAGS, runOnce, type Command } from '../command.js';
import { inspectReport } from '../reporters/inspect-report.js';

export const inspectCommand: Command = {
  name: 'inspect',
  describe: 'List the @resolver fields that are not implemented, without running your resolvers',
  examples: { '--guards': 'Show what protects each field', '-r src/resolvers.ts': 'Check the resolvers in this file' },
  flags: {
    schema: { type: 'string', short: 's', describe: 'The schema file to check against (default: the merged modules)' },
    resolvers: { type: 'string', short: 'r', describe: 'The file that exports all resolvers (extension optional)' },
    load: { type: 'boolean', describe: 'Run the resolvers file to find dynamically built resolvers' },
    all: { type: 'boolean', describe: 'Show every @resolver field by module, and root fields with no resolver' },
    guards: { type: 'boolean', describe: 'List the directives, middleware and wrappers that run before each field' },
    ...COMMON_FLAGS,
  },
  run: ({ all = false, ...flags }) =>
    runOnce(
      flags,
      ({ denyWarnings, onProgress }) => inspect({ ...flags, denyWarnings, onProgress }),
      (result) => inspectReport(result, all),
    ),
};
