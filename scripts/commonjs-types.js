// TypeScript takes a declaration file for CommonJS when the nearest package.json says so, as dist/cjs's does. A copy
// there is enough, and saves a second run of the compiler.
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const RELATIVE_IMPORT = /(?:from |import[ (])['"](\.\.?\/[^'"]+)\.js['"]/g;

// A set's loop also visits what is added on the way.
const needed = new Set(
  Object.values(manifest.exports).flatMap(({ types }) => (types?.require ? join(root, types.default) : [])),
);
for (const path of needed) {
  cpSync(
    path,
    path.replace(join(root, 'dist'), () => join(root, 'dist/cjs')),
  );
  for (const [, name] of readFileSync(path, 'utf8').matchAll(RELATIVE_IMPORT)) {
    const imported = join(dirname(path), `${name}.d.ts`);
    // An example in a comment may name a file that is not ours.
    if (existsSync(imported)) needed.add(imported);
  }
}
