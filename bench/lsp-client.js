// A language server as a process of its own, to which a benchmark sends unsaved edits.
import { fork } from 'node:child_process';
import { EventEmitter, on, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';

const TELL_MEMORY = "process.on('message', () => (gc(), gc(), process.send(process.memoryUsage()))).channel.unref()";
const TIMEOUT_MS = 120_000;

/** Starts the server in `dir`, and stops it once `use` is done. */
export async function withLanguageServer(dir, [script, ...args], use) {
  const child = fork(script, args, {
    cwd: dir,
    execArgv: ['--max-old-space-size=4096', '--expose-gc', '--import', `data:text/javascript,${TELL_MEMORY}`],
    stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
  });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const events = new EventEmitter();
  connection.onNotification('textDocument/publishDiagnostics', (params) => events.emit('diagnostics', params));
  connection.onRequest((method, params) =>
    method === 'workspace/configuration' ? params.items.map(() => ({})) : null,
  );
  connection.listen();

  const uriOf = (path) => pathToFileURL(join(dir, path)).href;
  const read = (path) => readFileSync(join(dir, path), 'utf8');
  let version = 0;

  function open(path) {
    const textDocument = { uri: uriOf(path), languageId: 'graphql', version: ++version, text: read(path) };
    return connection.sendNotification('textDocument/didOpen', { textDocument });
  }
  const nextDiagnostics = () => once(events, 'diagnostics', { signal: AbortSignal.timeout(TIMEOUT_MS) });
  /** Shows the server the saved text plus `addition`. Returns the milliseconds until diagnostics that are `expected`. */
  async function edit(path, addition, expected) {
    const published = on(events, 'diagnostics', { signal: AbortSignal.timeout(TIMEOUT_MS) });
    const contentChanges = [{ text: read(path) + addition }];
    const started = performance.now();
    await connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: uriOf(path), version: ++version },
      contentChanges,
    });
    for await (const [{ uri, diagnostics }] of published) {
      if (uri === uriOf(path) && expected(diagnostics)) return performance.now() - started;
    }
  }
  /** In megabytes. What is live is the heap and the buffers, after a full collection. */
  async function memory() {
    child.send('memory');
    const [{ heapUsed, external, rss }] = await once(child, 'message');
    return { live: (heapUsed + external) / 2 ** 20, resident: rss / 2 ** 20 };
  }

  try {
    await connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri: uriOf('.'),
      workspaceFolders: [{ uri: uriOf('.'), name: 'project' }],
      capabilities: { textDocument: { publishDiagnostics: { relatedInformation: true } } },
    });
    await connection.sendNotification('initialized', {});
    return await use({ open, nextDiagnostics, edit, memory });
  } finally {
    connection.dispose();
    child.kill();
  }
}
