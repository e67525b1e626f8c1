import * as fs from 'node:fs';
import { join } from 'node:path';
import { BIN, federated, ROOT, single } from '../../test/support/project.js';

const wide = (prefix, count = 400) =>
  `type Query { ${Array.from({ length: count }, (_, n) => `${prefix}${n}: Int`).join(' ')} }`;
const OUTPUTS = ['src/a/models.ts', 'src/b/models.ts', 'schema.graphql', 'src/models.ts'];

/** Creates a project with stale outputs. `old` has their current texts, and `fresh` has the up-to-date ones. */
function outdated() {
  const p = federated({ a: wide('a', 1), b: wide('b') });
  const outputs = () => OUTPUTS.map(p.read);
  const edit = (suffix) =>
    ['a', 'b'].forEach((name) => p.write(`src/${name}/schema.graphql`, wide(name + suffix, name === 'a' ? 1 : 400)));
  edit('new');
  p.run('build');
  const fresh = outputs();
  edit('old');
  p.run('build');
  edit('new');
  return { p, outputs, old: outputs(), fresh };
}

test('when disk space runs out at the second file, every file stays as it was', () => {
  const { p } = outdated();
  const before = p.contents();
  const { status, stderr } = p.exec('sh', ['-c', 'ulimit -f 4; exec "$0" "$1" build', process.execPath, BIN]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/Cannot write src\/b\/models.ts[^]*No file was changed/)]);
  expect(p.contents()).toEqual(before);
});

test('when one folder is not writable, every file stays as it was', () => {
  const { p } = outdated();
  for (const folder of ['..', '.', 'src', 'src/a']) fs.chmodSync(p.at(folder), 0o777);
  fs.chmodSync(p.at('src/b'), 0o555);
  const before = p.contents();
  // Root ignores file permissions, so the script switches to another user.
  const script = `
    import { build } from ${JSON.stringify(join(ROOT, 'dist/index.js'))};
    if (process.getuid() === 0) process.setuid(65534);
    console.log((await build()).diagnostics[0].message);`;
  const { output } = p.exec(process.execPath, ['--input-type=module', '-e', script]);
  fs.chmodSync(p.at('src/b'), 0o755);
  fs.chmodSync(p.at('..'), 0o700);
  expect(output).toBe('Cannot write src/b/models.ts: permission was denied\n');
  expect(p.contents()).toEqual(before);
});

/** Runs a build that executes the code `action` just before call number `call` of `fs[name]`. */
function buildWithFault(p, name, call, action) {
  p.write(
    'fault.cjs',
    `
    const fs = require('fs'), real = fs.${name};
    let calls = 0;
    fs.${name} = (...args) => { if (++calls === ${call}) { ${action} } return real(...args); };
    require('module').syncBuiltinESMExports();`,
  );
  return p.exec(process.execPath, ['-r', './fault.cjs', BIN, 'build']);
}
const leftovers = (p) => p.list().filter((path) => path.endsWith('.tmp'));

test.each([
  ['writeFileSync', 'real(args[0], args[1].slice(0, 50));'],
  ['renameSync', ''],
])('a kill during %s leaves no half-written output, and the next build removes the temporary files', (name, partly) => {
  const { p, outputs, old, fresh } = outdated();
  expect(buildWithFault(p, name, 3, `${partly} process.kill(process.pid, 'SIGKILL');`).status).toBe(null);
  outputs().forEach((text, index) => expect([old[index], fresh[index]]).toContain(text));
  expect(leftovers(p)).not.toEqual([]);
  expect(p.run('build').status).toBe(0);
  expect([outputs(), leftovers(p)]).toEqual([fresh, []]);
});

test('when a late rename fails, the earlier ones are rolled back', () => {
  const { p, outputs, old } = outdated();
  expect(buildWithFault(p, 'renameSync', 4, "throw Object.assign(new Error(), { code: 'EPERM' });").status).toBe(1);
  expect([outputs(), leftovers(p)]).toEqual([old, []]);
});

test('a build that runs in the middle of another build breaks neither', () => {
  const { p, outputs, fresh } = outdated();
  const second = `require('child_process').execFileSync(process.execPath, [${JSON.stringify(BIN)}, 'build']);`;
  expect(buildWithFault(p, 'renameSync', 2, second)).toMatchObject({ status: 0, stderr: '' });
  expect([outputs(), leftovers(p)]).toEqual([fresh, []]);
});

test('builds that start together all succeed', async () => {
  const { p, outputs, fresh } = outdated();
  const statuses = await Promise.all([1, 2, 3, 4].map(() => p.start([BIN, 'build']).ended));
  expect([statuses, outputs(), leftovers(p)]).toEqual([[0, 0, 0, 0], fresh, []]);
});

test('symlinks and file modes are preserved, and a symlink to an input is rejected', () => {
  const p = single('type Query { a: Int }', {}, { 'real/models.ts': '', 'src/.keep': '' });
  fs.chmodSync(p.at('real/models.ts'), 0o464);
  fs.symlinkSync('../real/models.ts', p.at('src/models.ts'));
  expect(p.run('build').status).toBe(0);
  expect(fs.readlinkSync(p.at('src/models.ts'))).toBe('../real/models.ts');
  expect([p.has('real/models.ts', 'Models'), fs.statSync(p.at('real/models.ts')).mode & 0o777]).toEqual([true, 0o464]);

  fs.symlinkSync('schema.graphql', p.at('alias.ts'));
  expect(p.run('build', '--force', '-m', 'alias.ts').stderr).toContain('output-is-input');
});

test('a header counts only within the first 1,000 characters', () => {
  const statusAfter = (length) =>
    single(
      'type Query { a: Int }',
      {},
      { 'src/models.ts': `${'x'.repeat(length)}\n// AUTO-GENERATED - DO NOT EDIT\n` },
    ).run('build').status;
  expect([statusAfter(900), statusAfter(1100)]).toEqual([0, 1]);
});

test('an output that holds the same text in Windows-1252 is up to date', () => {
  const p = single('"Café" type Query { a: Int }');
  p.run('build');
  p.write('src/models.ts', Buffer.from(p.read('src/models.ts'), 'latin1'));
  expect(p.run('build', '--check').status).toBe(0);
});

test('--force replaces a hand-written file', () => {
  const p = single('type Query { a: Int }', {}, { 'src/models.ts': 'export class Mine {}' });
  expect([p.run('build').status, p.has('src/models.ts', 'Mine')]).toEqual([1, true]);
  expect([p.run('build', '--force').status, p.has('src/models.ts', 'Mine')]).toEqual([0, false]);
});
