import { COMMON, runOnce, type Command } from '../command.js';

export const chaosCommand: Command = {
  name: 'chaos',
  describe: 'Send valid operations to a running server, and name the fields that fail',
  flags: {
    schema: { type: 'string', short: 's', describe: 'Test against this schema file (default: merge the modules)' },
    url: { type: 'string', short: 'u', describe: 'The server (default: http://localhost:4000/graphql)' },
    header: { type: 'string', multiple: true, short: 'H', describe: 'Send this "Key: Value"; may be repeated' },
    all: { type: 'boolean', describe: 'Ask for every field that can be reached, in place of random ones' },
    mutations: { type: 'boolean', short: 'm', describe: "Send mutations too, which change the server's data" },
    tests: { type: 'number', short: 't', describe: 'How many random operations to send (default: 10)' },
    depth: { type: 'number', short: 'd', describe: 'How many levels they go below a root field (default: 2)' },
    fragments: { type: 'number', describe: 'For how many types of a union or interface they ask (default: 2)' },
    seed: { type: 'number', describe: 'Repeat the run that printed this seed' },
    verbose: { type: 'boolean', short: 'v', describe: 'List each operation with its outcome' },
    ...COMMON,
  },
  async run({ header: headers, verbose = false, ...flags }) {
    const [{ chaos }, { chaosReport }] = await Promise.all([
      import('../../commands/chaos/chaos.js'),
      import('../reporters/chaos-report.js'),
    ]);
    return runOnce(
      flags,
      ({ denyWarnings, onProgress }) => chaos({ ...flags, headers, denyWarnings, onProgress }),
      (result) => chaosReport(result, verbose),
    );
  },
};
