import { COMMON_FLAGS, runOnce, type Command } from '../command.js';

export const chaosCommand: Command = {
  name: 'chaos',
  describe: 'Send valid operations to a running server, and report the fields that fail',
  examples: { '--all': 'Query every reachable field', '-t 100 --seed 7': 'Send 100 repeatable random operations' },
  flags: {
    schema: { type: 'string', short: 's', describe: 'The schema file to test against (default: the merged modules)' },
    url: { type: 'string', short: 'u', describe: 'The server URL (default: http://localhost:4000/graphql)' },
    header: { type: 'string', multiple: true, short: 'H', describe: 'Send a "Key: Value" header (repeatable)' },
    all: { type: 'boolean', describe: 'Query every reachable field instead of random ones' },
    mutations: { type: 'boolean', short: 'm', describe: "Also send mutations, which change the server's data" },
    tests: { type: 'number', short: 't', describe: 'How many random operations to send (default: 10)' },
    depth: { type: 'number', short: 'd', describe: 'How many levels to select below a root field (default: 2)' },
    fragments: { type: 'number', describe: 'How many types to select per union or interface (default: 2)' },
    seed: { type: 'number', describe: 'The random seed, to repeat an earlier run' },
    verbose: { type: 'boolean', short: 'v', describe: 'List each operation with its outcome' },
    ...COMMON_FLAGS,
  },
  async run({ header: headers, verbose = false, ...flags }) {
    const { chaos } = await import('../../commands/chaos/chaos.js');
    const { chaosReport } = await import('../reporters/chaos-report.js');
    return runOnce(
      flags,
      ({ denyWarnings, onProgress }) => chaos({ ...flags, headers, denyWarnings, onProgress }),
      (result) => chaosReport(result, verbose),
    );
  },
};
