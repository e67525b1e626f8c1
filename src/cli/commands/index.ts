import { resolve } from 'node:path';
import { build } from '../../commands/build/build.js';
import { inspect } from '../../commands/inspect/inspect.js';
import { scaffold } from '../../commands/resolvers/scaffold.js';
import { projectRoot } from '../../config/load.js';
import { relativePath } from '../../input/paths.js';
import { COMMON, projectOptions, runOnce, type Command, type Flags } from '../command.js';
import { buildReport } from '../reporters/build-report.js';
import { initReport } from '../reporters/init-report.js';
import { inspectReport } from '../reporters/inspect-report.js';
import { migrateReport } from '../reporters/migrate-report.js';
import { chaosCommand } from './chaos.js';
import { diffCommand } from './diff.js';
import { graphCommand } from './graph.js';
import { pullCommand } from './pull.js';

const BUILDING: Command['flags'] = {
  schema: { type: 'string', short: 's', describe: 'Use this in place of the config\'s "schema" (or set SCHEMA_PATH)' },
  models: { type: 'string', short: 'm', describe: 'Use this in place of the config\'s "models" (or set MODELS_PATH)' },
  force: { type: 'boolean', describe: 'Replace a hand-written file at a models or supergraph path' },
  watch: { type: 'boolean', short: 'w', describe: 'Keep running, and do it again after each change' },
};

async function keepRunning(flags: Flags, resolvers: boolean): Promise<boolean> {
  const { runWatch } = await import('../run-watch.js');
  return runWatch({ ...projectOptions(flags), resolvers, force: flags.force }, flags.reporter ?? 'pretty');
}

export const COMMANDS: readonly Command[] = [
  {
    name: 'build',
    describe: 'Merge the schemas, and write the supergraph and the models',
    flags: {
      ...BUILDING,
      check: {
        type: 'boolean',
        conflicts: ['watch'],
        describe: 'Write nothing, and fail if a generated file is out of date',
      },
      ...COMMON,
    },
    run: (flags) =>
      flags.watch
        ? keepRunning(flags, false)
        : runOnce(flags, (options) => build({ ...options, check: flags.check, force: flags.force }), buildReport),
  },
  {
    name: 'resolvers',
    describe: 'Build, then write a stub for each @resolver field and wire up the resolver files',
    flags: {
      ...BUILDING,
      check: {
        type: 'boolean',
        conflicts: ['watch', 'dry-run'],
        describe: 'Write nothing, and fail if a file would be created, changed or removed',
      },
      'dry-run': { type: 'boolean', conflicts: ['watch'], describe: 'Show what would change, and change nothing' },
      ...COMMON,
    },
    run: ({ 'dry-run': dryRun, ...flags }) =>
      flags.watch
        ? keepRunning(flags, true)
        : runOnce(
            flags,
            (options) => scaffold({ ...options, dryRun, check: flags.check, force: flags.force }),
            (result, milliseconds) => buildReport(result, milliseconds, dryRun),
          ),
  },
  {
    name: 'inspect',
    describe: 'List the @resolver fields that are not implemented, without running any code',
    flags: {
      schema: { type: 'string', short: 's', describe: 'Inspect against this schema file (default: merge the modules)' },
      resolvers: {
        type: 'string',
        short: 'r',
        describe: 'The file that exports all resolvers; its extension is optional',
      },
      load: { type: 'boolean', describe: 'Import that file, and so run it, to see through computed code' },
      all: { type: 'boolean', describe: 'Show every @resolver field by module, and root fields with no resolver' },
      ...COMMON,
    },
    run: ({ all = false, ...flags }) =>
      runOnce(
        flags,
        ({ denyWarnings, onProgress }) => inspect({ ...flags, denyWarnings, onProgress }),
        (result) => inspectReport(result, all),
      ),
  },
  diffCommand,
  {
    name: 'init',
    aliases: ['create-yoga', 'create-new'],
    describe: 'Make a starter project on GraphQL Yoga',
    argument: { name: 'dir', describe: 'A new or empty folder (default: the current one)' },
    flags: COMMON,
    run: ({ dir = '.', ...flags }) =>
      runOnce(
        flags,
        async ({ cwd, denyWarnings }) => (await import('../../commands/init/init.js')).init({ cwd, dir, denyWarnings }),
        (result) => initReport(result, relativePath(process.cwd(), resolve(projectRoot(flags), dir))),
      ),
  },
  {
    name: 'migrate',
    describe: 'Write axolotl.json from a config of GraphQL Code Generator',
    argument: { name: 'file', describe: 'That config (default: the one that GraphQL Code Generator finds)' },
    flags: {
      project: { type: 'string', short: 'p', describe: 'Which project of a GraphQL Config file to take' },
      force: { type: 'boolean', describe: 'Replace an axolotl.json that is there' },
      ...COMMON,
    },
    run: ({ file, project, force, ...flags }) =>
      runOnce(
        flags,
        async (options) =>
          (await import('../../commands/migrate/migrate.js')).migrate({ ...options, file, project, force }),
        migrateReport,
      ),
  },
  graphCommand,
  pullCommand,
  chaosCommand,
];
