import { fork } from 'node:child_process';
import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { loadFailed } from '../../diagnostics/messages/resolvers.js';
import { packageFile } from '../../input/package-root.js';
import { parseCode, type CodeFile } from '../../parser/code-file.js';
import { evaluate } from '../code/evaluate.js';
import { emptyMap, openFor, resolverMapOf, resolversOf, type ResolverMap } from '../code/resolver-map.js';
import type { Loaded } from './load-child.js';

const PATIENCE_SECONDS = 30;

/** In a process of its own, which is ended whatever timers and connections the user's code has left open. */
function loadInChild(root: string, entry: string): Promise<Loaded> {
  const child = fork(packageFile('dist/load-child.js'), [entry], {
    cwd: root,
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  let timer: NodeJS.Timeout;
  return new Promise<Loaded>((resolve) => {
    timer = setTimeout(
      () => resolve({ failure: `it had not finished after ${PATIENCE_SECONDS} seconds` }),
      PATIENCE_SECONDS * 1000,
    );
    // The user's code may send messages of its own, as under a process manager.
    child.on('message', (message) => {
      if (typeof message === 'object' && message && ('resolvers' in message || 'failure' in message))
        resolve(message as Loaded);
    });
    child.on('error', ({ message }) => resolve({ failure: message }));
    child.on('close', (code) => resolve({ failure: `it ended the process, with exit code ${code}` }));
  }).finally(() => {
    clearTimeout(timer);
    child.kill('SIGKILL');
  });
}

/** A function's text is an expression, or else a method. */
function isStubText(text: string): boolean {
  if (!/not implemented/i.test(text)) return false;
  return [`({ T: { f: ${text} } })`, `({ T: { ${text} } })`].some((wrapped) => {
    const file = parseCode({ path: '', text: wrapped }, 'loaded.js');
    const [statement] = file.body;
    if (statement?.type !== 'ExpressionStatement') return false;
    const map = resolverMapOf(evaluate(statement.expression, { file, bindings: new Map() }));
    return [...map.types.get('T')!.fields.values()].flat().some(({ stub }) => stub);
  });
}

/** The resolvers that the entry really has. `read` supplies places, and stubs inside the user's own wrappers. */
export async function loadResolvers(
  root: string,
  entry: CodeFile,
  read: ResolverMap,
  diagnostics: Diagnostic[],
): Promise<ResolverMap | undefined> {
  const loaded = await loadInChild(root, entry.absolute);
  if ('failure' in loaded) {
    // A message is one line, and the terminal would show a line end as a control character.
    const reason = loaded.failure.replace(/\s*\n\s*/g, ' ');
    return void diagnostics.push(diagnose(loadFailed(entry.path, reason), entry.path));
  }

  const map: ResolverMap = emptyMap();
  for (const [type, field, sources] of loaded.resolvers) {
    const site = openFor(read, type)[0] ?? { file: entry, start: 0 };
    const known = resolversOf(read, { type, field });
    const resolvers =
      known.length > 0
        ? known
        : [{ type, field, key: site, code: site, parts: [], functions: [], stub: false, doubtful: false }];
    const unseenStub = !resolvers.some(({ stub }) => stub) && sources.some(isStubText);
    if (!map.types.has(type)) map.types.set(type, { key: site, fields: new Map(), openAt: [] });
    map.types.get(type)!.fields.set(
      field,
      resolvers.map((resolver) => ({ ...resolver, doubtful: false, stub: resolver.stub || unseenStub })),
    );
  }
  return map;
}
