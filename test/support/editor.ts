// A small editor, which speaks the Language Server Protocol to `axolotl lsp`.
import { spawn } from 'node:child_process';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { BIN, ENV, until } from './project.js';

const CAPABILITIES = {
  workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ['create', 'rename', 'delete'] } },
};

const running = [];
afterEach(() => Promise.all(running.splice(0).map((stop) => stop())));

/** Opens a project from project.ts. The server is stopped after the test. */
export async function openEditor(project, capabilities: object = CAPABILITIES) {
  const child = spawn(process.execPath, [BIN, 'lsp', '--stdio'], { cwd: project.dir, env: ENV });
  const connection = createMessageConnection(child.stdout, child.stdin);
  let lastWrite = Promise.resolve();
  running.push(async () => {
    // A notification that is written after the server has ended would fail with EPIPE.
    await lastWrite;
    connection.dispose();
    child.kill();
  });
  const diagnostics = new Map();
  const texts = new Map<string, string>();
  const uri = (path) => pathToFileURL(project.at(path)).href;
  const pathOf = (address) => relative(project.dir, fileURLToPath(address)).replaceAll('\\', '/');
  let version = 0;
  let stderr = '';

  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.on('close', () => connection.dispose());
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    if (params.diagnostics.length > 0) diagnostics.set(pathOf(params.uri), params.diagnostics);
    else diagnostics.delete(pathOf(params.uri));
  });
  connection.onRequest(() => null);
  connection.listen();
  const request = (method, params?) => connection.sendRequest(method, params) as Promise<never>;
  const notify = (method, params) => void (lastWrite = connection.sendNotification(method, params));

  /** Opens the file, or changes its text, without saving. */
  function type(path, text = project.read(path)) {
    const textDocument = { uri: uri(path), version: ++version };
    if (texts.has(path)) notify('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
    else notify('textDocument/didOpen', { textDocument: { ...textDocument, text, languageId: '' } });
    texts.set(path, text);
  }

  function close(path) {
    texts.delete(path);
    notify('textDocument/didClose', { textDocument: { uri: uri(path) } });
  }

  /** Sends a request with the cursor at the `|` in `around`, which is a piece of the file's text. */
  function ask(method, path, around, more = {}) {
    if (!texts.has(path)) type(path);
    const text = texts.get(path)!;
    const start = text.indexOf(around.replace('|', ''));
    if (start < 0) throw new Error(`There is no "${around}" in ${path}`);
    const lines = text.slice(0, start + around.indexOf('|')).split(/\r\n?|\n/);
    const position = { line: lines.length - 1, character: lines.at(-1)!.length };
    const range = { start: position, end: position };
    return request(`textDocument/${method}`, { textDocument: { uri: uri(path) }, position, range, ...more });
  }

  /** Like `ask`, but returns the answer's locations as sorted `path:line`. */
  async function places(method, path, around, more = {}) {
    const locations = [(await ask(method, path, around, more)) ?? []].flat();
    return locations.map(({ uri, range }) => `${pathOf(uri)}:${range.start.line + 1}`).sort();
  }

  await request('initialize', { processId: null, rootUri: uri('.'), capabilities });
  notify('initialized', {});
  return {
    child,
    diagnostics,
    uri,
    pathOf,
    request,
    notify,
    type,
    close,
    ask,
    places,
    problems: (path) => diagnostics.get(path) ?? [],
    codes: (path) => (diagnostics.get(path) ?? []).map(({ code }) => code),
    until: (holds) => until(holds, () => JSON.stringify([...diagnostics]) + stderr),
  };
}
