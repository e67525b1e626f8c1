import { COMMON_FLAGS, runOnce, type Command } from '../command.js';

export const renameCommand: Command = {
  name: 'rename',
  describe: 'Rename a type or a field in the schemas, resolvers and documents, then build',
  examples: { 'User.posts articles': 'Rename a field', 'User Member --dry-run': 'Preview the rename of a type' },
  argument: { name: 'from', describe: 'The type or field, such as User or User.posts', required: true },
  secondArgument: { name: 'to', describe: 'The new name', required: true },
  flags: {
    'dry-run': { type: 'boolean', describe: 'Show what would change, without writing anything' },
    ...COMMON_FLAGS,
  },
  async run({ from = '', to = '', 'dry-run': dryRun, ...flags }) {
    const { rename } = await import('../../commands/rename/rename.js');
    const { renameReport } = await import('../reporters/rename-report.js');
    return runOnce(
      flags,
      (options) => rename({ ...options, from, to, dryRun }),
      (result, milliseconds) => renameReport(result, milliseconds, from, dryRun),
    );
  },
};
