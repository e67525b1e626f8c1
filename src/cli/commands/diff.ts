import { projectRoot } from '../../config/load.js';
import { COMMON_FLAGS, runOnce, type Command } from '../command.js';

export const diffCommand: Command = {
  name: 'diff',
  describe: 'List schema changes by module, and the documents that they break',
  examples: {
    'main...': 'Compare with the commit where this branch left main',
    'old.graphql': 'Compare with a schema file',
  },
  argument: { name: 'against', describe: 'The git ref or schema file to compare with (default: HEAD)' },
  flags: COMMON_FLAGS,
  async run({ against, ...flags }) {
    const { diffWithPlaces: compareProject } = await import('../../commands/diff/diff.js');
    const { diffReport } = await import('../reporters/diff-report.js');
    const annotationRoot = flags.reporter === 'github' ? projectRoot(flags) : undefined;
    return runOnce(
      flags,
      async (options) => {
        const comparison = await compareProject({ ...options, against });
        return { ...comparison.result, comparison };
      },
      ({ comparison }) => diffReport(comparison, against ?? 'HEAD', annotationRoot),
    );
  },
};
