// Makes dist/, unless it was made from these very sources. npm runs this whenever another project installs this
// folder, which must not pull dist/ from under a command that is running.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const record = join(root, 'dist/.sources');

const sources = readdirSync(join(root, 'src'), { recursive: true }).filter((name) => /(?<!\.test)\.ts$/.test(name));
const settings = [
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'codegen.schema.json',
  ...readdirSync(join(root, 'scripts')).map((name) => `scripts/${name}`),
];
const hash = createHash('sha256').update(process.env.READABLE ?? '');
for (const path of [...sources.sort().map((name) => join('src', name)), ...settings]) {
  if (!existsSync(join(root, path))) continue;
  hash.update(path).update(readFileSync(join(root, path)));
}
const digest = hash.digest('hex');

if (!existsSync(record) || readFileSync(record, 'utf8') !== digest) {
  await import('./bundle.js');
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  if (spawnSync(process.execPath, [tsc], { cwd: root, stdio: 'inherit' }).status !== 0) process.exit(1);
  await import('./bundled-types.js');
  await import('./commonjs-types.js');
  writeFileSync(record, digest);
}
