import { COMMON_FLAGS, runOnce, type Command } from '../command.js';

export const pullCommand: Command = {
  name: 'pull',
  describe: "Download a server's schema to a file",
  examples: { 'http://localhost:4000/graphql -o api.graphql': 'Save the schema as SDL' },
  argument: { name: 'url', describe: 'The GraphQL endpoint', required: true },
  flags: {
    output: { type: 'string', short: 'o', describe: 'The SDL or .json file to write (default: "schema" in config)' },
    header: { type: 'string', short: 'H', multiple: true, describe: 'Send a "Key: Value" header (repeatable)' },
    force: { type: 'boolean', describe: 'Overwrite a file that pull did not write' },
    ...COMMON_FLAGS,
  },
  async run({ url = '', header: headers, output, force, ...flags }) {
    const { pull } = await import('../../commands/pull/pull.js');
    const { pullReport } = await import('../reporters/pull-report.js');
    return runOnce(flags, (options) => pull({ ...options, url, headers, output, force }), pullReport);
  },
};
