import type { Command } from '../command.js';

export const lspCommand: Command = {
  name: 'lsp',
  describe: 'Start the language server, for an editor',
  examples: { '--stdio': 'Talk to an editor on standard input and output' },
  flags: {
    stdio: { type: 'boolean', describe: 'Use standard input and output (the default)' },
    // vscode-languageserver reads this flag itself.
    clientProcessId: { type: 'number', describe: 'End when the process with this id does' },
  },
  async run() {
    const { startServer } = await import('../../commands/lsp/server.js');
    const { followProject } = await import('../../watch/follow-project.js');
    startServer(process.stdin, process.stdout, followProject);
    return true;
  },
};
