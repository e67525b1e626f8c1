import { COMMON_FLAGS, runOnce, type Command } from '../command.js';
import { migrateReport } from '../reporters/migrate-report.js';

export const migrateCommand: Command = {
  name: 'migrate',
  describe: 'Convert a GraphQL Code Generator config to axolotl.json',
  examples: { 'codegen.ts': 'Convert this config', '.graphqlrc -p web': 'Convert only the "web" project' },
  argument: { name: 'file', describe: 'The config to convert (default: the one that GraphQL Code Generator finds)' },
  flags: {
    project: { type: 'string', short: 'p', describe: 'The project to convert, if a GraphQL Config file has several' },
    force: { type: 'boolean', describe: 'Overwrite an existing axolotl.json' },
    ...COMMON_FLAGS,
  },
  async run({ file, project, force, ...flags }) {
    const { migrate } = await import('../../commands/migrate/migrate.js');
    return runOnce(flags, (options) => migrate({ ...options, file, project, force }), migrateReport);
  },
};
