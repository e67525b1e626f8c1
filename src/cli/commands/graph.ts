import { COMMON, projectOptions, type Command } from '../command.js';
import { withProgress } from '../progress.js';

export const graphCommand: Command = {
  name: 'graph',
  describe: 'Print who extends and uses whose types, as a Mermaid flowchart',
  flags: {
    type: { type: 'string', describe: "Show this type's fields by module" },
    ...COMMON,
  },
  async run(flags) {
    const { graph } = await import('../../commands/graph/graph.js');
    const { printGraph } = await import('../reporters/graph-report.js');
    const options = projectOptions(flags);
    const result = await withProgress((onProgress) => graph({ ...options, type: flags.type, onProgress }));
    printGraph(result, flags.reporter ?? 'pretty', options);
    return result.ok;
  },
};
