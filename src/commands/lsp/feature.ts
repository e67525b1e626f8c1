import type { ClientCapabilities, Connection, ServerCapabilities } from 'vscode-languageserver';
import type { Workspace } from './workspace.js';

export interface FeatureContext {
  connection: Connection;
  workspace: Workspace;
  /** What the editor supports. */
  client: ClientCapabilities;
}

/**
 * Registers request handlers, and returns the capabilities that announce them. List it in `FEATURES`, in server.ts.
 *
 *     connection.onHover(({ textDocument, position }) =>
 *       workspace.withProject(textDocument.uri, (state, { path, text }) => hover(state, offsetAt(path, text, position))),
 *     );
 *     return { hoverProvider: true };
 */
export type Feature = (context: FeatureContext) => ServerCapabilities;
