import { dirname } from 'node:path';
import { commands, window, workspace, type ExtensionContext, type LogOutputChannel } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { findInstalledCli } from './installed-cli.js';

const LANGUAGES = ['graphql', 'typescript', 'typescriptreact', 'javascript', 'javascriptreact'];
const CONFIG_FILES = '**/axolotl.json';

let client: LanguageClient | undefined;

/** VS Code calls this only in a trusted workspace, because of `untrustedWorkspaces` in package.json. */
export async function activate(context: ExtensionContext): Promise<void> {
  const outputChannel = window.createOutputChannel('Axolotl', { log: true });
  context.subscriptions.push(
    outputChannel,
    commands.registerCommand('axolotl.restart', async () => {
      await deactivate();
      await start(outputChannel);
    }),
  );
  await start(outputChannel);
}

export async function deactivate(): Promise<void> {
  const previous = client;
  client = undefined;
  if (previous?.isRunning()) await previous.dispose();
}

/** Starts one server for the whole workspace. */
async function start(outputChannel: LogOutputChannel): Promise<void> {
  const cli = await findWorkspaceCli();
  if (!cli) {
    void window.showWarningMessage(
      'No project in this workspace has axolotl-codegen installed. ' +
        'Install its dependencies, then run "Axolotl: Restart the Language Server".',
    );
    return;
  }
  outputChannel.info(`Starting ${cli}`);
  client = new LanguageClient(
    'axolotl',
    'Axolotl',
    // VS Code's own Node runs the server, so none is needed on the PATH.
    {
      command: process.execPath,
      args: [cli, 'lsp', '--stdio'],
      options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
    },
    {
      documentSelector: [
        ...LANGUAGES.map((language) => ({ scheme: 'file', language })),
        { scheme: 'file', pattern: CONFIG_FILES },
      ],
      outputChannel,
    },
  );
  await client.start();
}

/** If projects have different copies, returns that of the project with the shortest path. */
async function findWorkspaceCli(): Promise<string | undefined> {
  const configs = await workspace.findFiles(CONFIG_FILES, '**/node_modules/**');
  return configs
    .map((config) => dirname(config.fsPath))
    .sort((a, b) => a.length - b.length || a.localeCompare(b))
    .map(findInstalledCli)
    .find((cli) => cli !== undefined);
}
