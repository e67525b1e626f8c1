import { COMMON, runOnce, type Command } from '../command.js';

export const pullCommand: Command = {
  name: 'pull',
  describe: "Write a server's schema to a file",
  argument: { name: 'url', describe: 'The GraphQL endpoint', required: true },
  flags: {
    output: {
      type: 'string',
      short: 'o',
      describe: 'The SDL or .json file to write (default: the config\'s "schema")',
    },
    header: { type: 'string', short: 'H', multiple: true, describe: 'Send a header, as "Key: Value"; may be repeated' },
    force: { type: 'boolean', describe: 'Replace a file that pull did not write' },
    ...COMMON,
  },
  async run({ url = '', header: headers, output, force, ...flags }) {
    const [{ pull }, { pullReport }] = await Promise.all([
      import('../../commands/pull/pull.js'),
      import('../reporters/pull-report.js'),
    ]);
    return runOnce(flags, (options) => pull({ ...options, url, headers, output, force }), pullReport);
  },
};
