import { BIN, federated } from '../../test/support/project.js';

const sdl = (name) => `type Query { ${name}: Int @resolver }`;

/** A project in which `resolvers` has files to create, to update and to remove. */
function outdated() {
  const p = federated({ a: sdl('old'), b: sdl('other') });
  expect(p.run('resolvers').status).toBe(0);
  p.write('src/a/schema.graphql', sdl('fresh'));
  return p;
}

/**
 * Runs a command while a file system function fails with `code` whenever `when` holds of its `path` and of how many
 * `tries` that path has had. Each failure puts the clock on by a second.
 */
function held(p, name, code, when, platform = 'win32', command = 'resolvers') {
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
  p.write('../held.cjs', script);
  return p.exec(process.execPath, ['-r', '../held.cjs', BIN, command]);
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
])('%s that fails for a moment with %s on %s is tried again', (name, code, platform, which) => {
  const p = outdated();
  const result = held(p, name, code, `${which} && tries <= 3`, platform);
  expect(result).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('failures: 3') });
  expect(p.contents()).toEqual(wanted);
});

test.each([
  ['renameSync', 'EPERM', ROOT_MODELS, /Cannot write src\/models.ts: permission[^]*close programs[^]*No file was/],
  ['rmSync', 'EBUSY', STUB, /Cannot write \S+old.ts: another program holds it[^]*No file was changed/],
])('%s that keeps failing with %s leaves every file as it was', (name, code, which, message) => {
  const p = outdated();
  const before = p.contents();
  expect(held(p, name, code, which)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(p.contents()).toEqual(before);
});

test('a failure that waiting cannot mend is not tried again', () => {
  const result = held(outdated(), 'renameSync', 'EROFS', ROOT_MODELS);
  expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining('failures: 1\n') });
});

test('taking a change back waits too, and names the file if that is in vain', () => {
  const p = outdated();
  const before = p.contents();
  const undoing = String.raw`${ROOT_MODELS} || /a.models\.ts$/.test(path) && tries > 1`;
  expect(held(p, 'renameSync', 'EBUSY', `${undoing} && tries < 4`).stderr).toContain('No file was changed');
  expect(p.contents()).toEqual(before);

  const { stderr } = held(p, 'renameSync', 'EBUSY', undoing);
  expect(stderr).toContain('could not be taken back: src/a/models.ts\n');
  expect(stderr).not.toContain('No file was changed');
  expect(p.contents()).toEqual({ ...before, 'src/a/models.ts': wanted['src/a/models.ts'] });
});

test('diff waits to remove its copy of a commit', () => {
  const p = federated({ a: sdl('a') });
  const identity = ['-c', 'user.name=A', '-c', 'user.email=a@example.com', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'First']]) p.exec('git', args);
  const result = held(p, 'rmSync', 'EBUSY', 'tries <= 3', 'linux', 'diff');
  expect(result).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('failures: 3') });
});
