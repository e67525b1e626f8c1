import { BIN, federated } from '../../test/support/project.js';

const sdl = (name) => `type Query { ${name}: Int @resolver }`;

/** Creates a project in which `axolotl resolvers` has files to create, update and remove. */
function outdated() {
  const p = federated({ a: sdl('old'), b: sdl('other') });
  expect(p.run('resolvers').status).toBe(0);
  p.write('src/a/schema.graphql', sdl('fresh'));
  return p;
}

/**
 * Runs a command in which `fs[name]` throws `code` whenever the expression `when` is true. The expression can use
 * `path` and `tries`, the number of calls for that path. Each failure advances the clock by a second.
 */
function runWithFailures(p, name, code, when, platform = 'win32', command = 'resolvers') {
  const script = `
    const fs = require('fs'), real = fs.${name}, now = Date.now, counts = {};
    let failures = 0;
    Date.now = () => now() + failures * 1000;
    fs.${name} = (...args) => {
      const path = args.findLast((arg) => typeof arg === 'string');
      const tries = (counts[path] = (counts[path] ?? 0) + 1);
      if (!(${when})) return real(...args);
      Object.defineProperty(process, 'platform', { value: '${platform}' });
      failures++;
      throw Object.assign(new Error('${code}'), { code: '${code}' });
    };
    require('module').syncBuiltinESMExports();
    process.on('exit', () => console.log('failures:', failures));`;
  p.write('../failures.cjs', script);
  return p.exec(process.execPath, ['-r', '../failures.cjs', BIN, command]);
}
const ROOT_MODELS = String.raw`/src.models\.ts$/.test(path)`;
const STUB = `path.endsWith('old.ts')`;

let wanted;
beforeAll(() => {
  const p = outdated();
  p.run('resolvers');
  wanted = p.contents();
});

test.each([
  ['renameSync', 'EPERM', 'win32', ROOT_MODELS],
  ['renameSync', 'EBUSY', 'win32', ROOT_MODELS],
  ['renameSync', 'EACCES', 'linux', ROOT_MODELS],
  ['rmSync', 'EBUSY', 'win32', STUB],
])('%s that fails briefly with %s on %s is retried', (name, code, platform, which) => {
  const p = outdated();
  const result = runWithFailures(p, name, code, `${which} && tries <= 3`, platform);
  expect(result).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('failures: 3') });
  expect(p.contents()).toEqual(wanted);
});

test.each([
  ['renameSync', 'EPERM', ROOT_MODELS, /Cannot write src\/models.ts: permission[^]*close programs[^]*No file was/],
  ['rmSync', 'EBUSY', STUB, /Cannot write \S+old.ts: another program has locked it[^]*No file was changed/],
])('%s that keeps failing with %s leaves every file as it was', (name, code, which, message) => {
  const p = outdated();
  const before = p.contents();
  expect(runWithFailures(p, name, code, which)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(p.contents()).toEqual(before);
});

test('a permanent error is not retried', () => {
  const result = runWithFailures(outdated(), 'renameSync', 'EROFS', ROOT_MODELS);
  expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining('failures: 1\n') });
});

test('a rollback retries too, and names the file that it cannot restore', () => {
  const p = outdated();
  const before = p.contents();
  const undoing = String.raw`${ROOT_MODELS} || /a.models\.ts$/.test(path) && tries > 1`;
  expect(runWithFailures(p, 'renameSync', 'EBUSY', `${undoing} && tries < 4`).stderr).toContain('No file was changed');
  expect(p.contents()).toEqual(before);

  const { stderr } = runWithFailures(p, 'renameSync', 'EBUSY', undoing);
  expect(stderr).toContain('could not be rolled back: src/a/models.ts\n');
  expect(stderr).not.toContain('No file was changed');
  expect(p.contents()).toEqual({ ...before, 'src/a/models.ts': wanted['src/a/models.ts'] });
});

test('diff retries removing its temporary copy of a commit', () => {
  const p = federated({ a: sdl('a') });
  const identity = ['-c', 'user.name=A', '-c', 'user.email=a@example.com', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'First']]) p.exec('git', args);
  const result = runWithFailures(p, 'rmSync', 'EBUSY', 'tries <= 3', 'linux', 'diff');
  expect(result).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('failures: 3') });
});
