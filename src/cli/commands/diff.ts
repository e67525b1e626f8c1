import { projectRoot } from '../../config/load.js';
import { COMMON, runOnce, type Command } from '../command.js';

export const diffCommand: Command = {
  name: 'diff',
  describe: 'List what has changed in the schema, by module, and the documents that it breaks',
  argument: { name: 'against', describe: 'A git ref or a schema file (default: HEAD)' },
  flags: COMMON,
  async run({ against, ...flags }) {
    const [{ compareProject }, { diffReport }] = await Promise.all([
      import('../../commands/diff/diff.js'),
      import('../reporters/diff-report.js'),
    ]);
    const annotateFrom = flags.reporter === 'github' ? projectRoot(flags) : undefined;
    return runOnce(
      flags,
      async (options) => {
        const comparison = await compareProject({ ...options, against });
        return { ...comparison.result, comparison };
      },
      ({ comparison }) => diffReport(comparison, against ?? 'HEAD', annotateFrom),
    );
  },
};
