import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createConnection,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { CONFIG_FILE } from '../../config/config.js';
import { codeActions } from './code-actions.js';
import type { Feature } from './feature.js';
import { navigation } from './navigation/navigation.js';
import { pathOf, uriOf } from './positions.js';
import { createPublisher } from './publish.js';
import { rename } from './rename.js';
import { createWorkspace, type FollowProject, type Workspace } from './workspace.js';

const FEATURES: Feature[] = [navigation, codeActions, rename];

function syncDocuments(connection: Connection, documents: TextDocuments<TextDocument>, workspace: Workspace): void {
  function setText(uri: string, text: string | undefined): void {
    const path = pathOf(uri);
    if (path) workspace.setText(path, text);
  }
  documents.onDidChangeContent(({ document }) => setText(document.uri, document.getText()));
  documents.onDidClose(({ document }) => setText(document.uri, undefined));
  documents.onDidSave(({ document }) => document.uri.endsWith(CONFIG_FILE) && workspace.findProjects());
  documents.listen(connection);
}

/** Serves the Language Server Protocol. The process ends when the editor says so, or closes `input`. */
export function startServer(input: NodeJS.ReadableStream, output: NodeJS.WritableStream, follow: FollowProject): void {
  const connection = createConnection(input, output);
  const documents = new TextDocuments(TextDocument);
  // Editors differ in how they escape a URI, so use the editor's own spelling for an open file.
  const editorUriOf = (path: string): string => documents.keys().find((uri) => pathOf(uri) === path) ?? uriOf(path);
  const workspace = createWorkspace(createPublisher(connection, editorUriOf), follow);
  let client: ClientCapabilities = {};
  let folders: string[] = [];
  const updateFolders = (): void => workspace.setFolders(folders.flatMap((uri) => pathOf(uri) ?? []));

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    client = capabilities;
    folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    const offered: ServerCapabilities = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    };
    for (const register of FEATURES) Object.assign(offered, register({ connection, workspace, client }));
    return { capabilities: offered, serverInfo: { name: 'axolotl' } };
  });
  connection.onInitialized(() => {
    updateFolders();
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      folders = [...folders.filter((uri) => !removed.some((each) => each.uri === uri)), ...added.map(({ uri }) => uri)];
      updateFolders();
    });
  });
  syncDocuments(connection, documents, workspace);
  connection.listen();
}
