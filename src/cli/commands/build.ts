import { build } from '../../commands/build/build.js';
import { COMMON_FLAGS, projectOptions, runOnce, type Command, type Flags } from '../command.js';
import { buildReport } from '../reporters/build-report.js';

export const BUILD_FLAGS: Command['flags'] = {
  schema: { type: 'string', short: 's', describe: 'Override "schema" in the config (or set SCHEMA_PATH)' },
  models: { type: 'string', short: 'm', describe: 'Override "models" in the config (or set MODELS_PATH)' },
  force: { type: 'boolean', describe: 'Overwrite a hand-written file at the path of a generated file' },
  watch: { type: 'boolean', short: 'w', describe: 'Keep running, and rebuild after each change' },
};

export async function startWatchMode(flags: Flags, { resolvers }: { resolvers: boolean }): Promise<boolean> {
  const { runWatch } = await import('../run-watch.js');
  return runWatch({ ...projectOptions(flags), resolvers, force: flags.force }, flags.reporter ?? 'pretty');
}

export const buildCommand: Command = {
  name: 'build',
  describe: 'Merge the schemas, and write the supergraph and the models',
  examples: { '--watch': 'Rebuild after each change', '--check': 'Check in CI that generated files are up to date' },
  flags: {
    ...BUILD_FLAGS,
    check: { type: 'boolean', conflicts: ['watch'], describe: 'Write nothing, and fail if any output is out of date' },
    ...COMMON_FLAGS,
  },
  run({ watch, check, ...flags }) {
    if (watch) return startWatchMode(flags, { resolvers: false });
    return runOnce(flags, (options) => build({ ...options, check, force: flags.force }), buildReport);
  },
};
