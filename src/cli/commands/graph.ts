import { COMMON_FLAGS, projectOptions, type Command } from '../command.js';
import { withProgress } from '../progress.js';
import { printGraph } from '../reporters/print.js';

export const graphCommand: Command = {
  name: 'graph',
  describe: 'Print the module dependency graph (Mermaid)',
  examples: { '--type User': 'Show which modules define the fields of User' },
  flags: {
    type: { type: 'string', describe: "Show this type's fields by module" },
    ...COMMON_FLAGS,
  },
  async run(flags) {
    const { graph } = await import('../../commands/graph/graph.js');
    const options = projectOptions(flags);
    const result = await withProgress((onProgress) => graph({ ...options, type: flags.type, onProgress }));
    printGraph(result, flags.reporter ?? 'pretty', options);
    return result.ok;
  },
};
