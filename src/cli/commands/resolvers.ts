import { scaffold } from '../../commands/resolvers/scaffold.js';
import { COMMON_FLAGS, runOnce, type Command } from '../command.js';
import { buildReport } from '../reporters/build-report.js';
import { BUILD_FLAGS, startWatchMode } from './build.js';

export const resolversCommand: Command = {
  name: 'resolvers',
  describe: 'Build, then write a stub for each @resolver field and wire up the resolver files',
  examples: { '--dry-run': 'Preview the changes', '--watch': 'Add stubs as you edit the schema' },
  flags: {
    ...BUILD_FLAGS,
    check: {
      type: 'boolean',
      conflicts: ['watch', 'dry-run'],
      describe: 'Write nothing, and fail if a file would be created, changed or removed',
    },
    'dry-run': { type: 'boolean', conflicts: ['watch'], describe: 'Show what would change, without writing anything' },
    ...COMMON_FLAGS,
  },
  run({ watch, check, 'dry-run': dryRun, ...flags }) {
    if (watch) return startWatchMode(flags, { resolvers: true });
    return runOnce(
      flags,
      (options) => scaffold({ ...options, dryRun, check, force: flags.force }),
      (result, milliseconds) => buildReport(result, milliseconds, dryRun),
    );
  },
};
