import fs from 'node:fs';
import { Session } from 'node:inspector';
import { syncBuiltinESMExports } from 'node:module';
import { isFile } from '../../input/paths.js';
import { fromFileUrl, resolve } from '../../input/portable-path.js';

/**
 * Returns a set that collects each file, outside node_modules, that this process imports or reads from now on. It
 * patches `node:fs`, so call it only in a child process.
 */
export function recordReadFiles(): Set<string> {
  const paths = new Set<string>();
  function record(file: unknown): void {
    if (typeof file !== 'string' && !(file instanceof URL)) return;
    const name = String(file);
    const path = name.startsWith('file:') ? fromFileUrl(name) : resolve(name);
    if (!path.includes('/node_modules/') && isFile(path)) paths.add(path);
  }

  // Node does not read ES modules through `node:fs`, but it tells the debugger about each of them.
  const session = new Session();
  session.connect();
  session.post('Debugger.enable');
  session.post('Debugger.setSkipAllPauses', { skip: true });
  session.on('Debugger.scriptParsed', ({ params }) => record(params.url));

  function recordCalls<Name extends string>(owner: Record<Name, (...args: never[]) => unknown>, name: Name): void {
    owner[name] = new Proxy(owner[name], {
      apply(read, self, args: unknown[]): unknown {
        record(args[0]);
        return Reflect.apply(read, self, args);
      },
    });
  }
  recordCalls(fs, 'readFileSync');
  recordCalls(fs, 'readFile');
  recordCalls(fs.promises, 'readFile');
  syncBuiltinESMExports();
  return paths;
}
