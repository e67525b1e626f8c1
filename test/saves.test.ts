// A person saves a file, presses Ctrl-C or kills the process at an awkward moment of a run.
import { join } from 'node:path';
import { scaffold } from '../src/commands/resolvers/scaffold.js';
import { BIN, ROOT, single } from './support/project.js';

const HOOK = join(ROOT, 'test/support/before-file-operations.cjs');
const FOLDER = 'src/resolvers/Query';
const AGGREGATOR = `${FOLDER}/resolvers.ts`;

/** A project whose next run removes the stub of `b`, creates one for `c`, and edits the aggregator. */
async function aboutToChange() {
  const p = single('type Query { a: Int @resolver b: Int @resolver }', { prettier: false });
  await scaffold({ cwd: p.dir });
  p.write(AGGREGATOR, `// mine\n${p.read(AGGREGATOR)}`);
  p.write('schema.graphql', 'type Query { a: Int @resolver c: Int @resolver }');
  return p;
}

/** Runs the CLI with `listener` called before each file operation. The listener gets `fs`, the name and the arguments. */
function runWith(p, listener, ...args) {
  p.write('../listener.cjs', `beforeFileOperations((name, args) => (${listener})(require('fs'), name, args));`);
  return p.exec(process.execPath, ['-r', HOOK, '-r', '../listener.cjs', BIN, ...args]);
}

const temporaryFiles = (p) => p.list().filter((path) => path.includes('.axolotl-'));

describe.each(['in place', 'by renaming'])('a save %s, before each file operation of a run in turn', (style) => {
  test.each(['resolvers.ts', 'b.ts', 'c.ts'])('is never lost from %s, and the run plans again', async (name) => {
    const p = await aboutToChange();
    const script = join(ROOT, 'test/support/save-during-runs.js');
    const outcomes = JSON.parse(p.exec(process.execPath, ['-r', HOOK, script, style, `${FOLDER}/${name}`]).stdout);
    expect(outcomes.map(({ operation }) => operation)).toEqual(expect.arrayContaining(['renameSync', 'linkSync']));
    const isBad = ({ isKept, temporary, codes }) =>
      !isKept || temporary.length > 0 || codes.includes('changed-meanwhile') || codes.includes('unwritable');
    expect(outcomes.filter(isBad)).toEqual([]);
  });
});

test('text that is appended while the file is moved aside is kept, and so is the text before it', async () => {
  const p = await aboutToChange();
  const before = p.read(AGGREGATOR);
  const append = (fs, name, [path]) => {
    if (name === 'readFileSync' && /was\.resolvers/.test(path) && !globalThis.isDone)
      globalThis.isDone = !fs.appendFileSync('src/resolvers/Query/resolvers.ts', '// appended\n');
  };
  expect(runWith(p, append, 'resolvers').stderr).toContain('warning[backup-kept]');
  expect([p.has(AGGREGATOR, '// appended'), p.read(`${AGGREGATOR}.orig`)]).toEqual([true, before]);
});

test('a file that keeps changing fails the run, and nothing else is written', async () => {
  const p = await aboutToChange();
  const keepSaving = (fs, name, [path]) => {
    if (name === 'renameSync' && /Query.resolvers\.ts$/.test(path)) fs.appendFileSync(path, '// more\n');
  };
  const { [AGGREGATOR]: before, ...others } = p.contents();
  expect(runWith(p, keepSaving, 'resolvers')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('changed-meanwhile'),
  });
  expect(p.contents()).toEqual({ ...others, [AGGREGATOR]: before + '// more\n'.repeat(3) });
});

test('without hard links, files are still replaced', async () => {
  const p = await aboutToChange();
  const refuseLinks = (fs, name) => {
    if (name === 'linkSync') throw Object.assign(new Error(), { code: 'ENOTSUP' });
  };
  expect(runWith(p, refuseLinks, 'resolvers').status).toBe(0);
  expect([p.has(AGGREGATOR, '...c.Query'), temporaryFiles(p)]).toEqual([true, []]);
});

test('after a kill while a file is moved aside, the next run puts it back', async () => {
  const p = await aboutToChange();
  const kill = (fs, name, [path]) => /was\.resolvers/.test(path) && process.kill(process.pid, 'SIGKILL');
  expect([runWith(p, kill, 'resolvers').status, p.exists(AGGREGATOR)]).toEqual([null, false]);
  expect(p.run('resolvers')).toMatchObject({ status: 0, stderr: '' });
  expect([p.read(AGGREGATOR), temporaryFiles(p)]).toEqual([expect.stringMatching(/^\/\/ mine[^]*\.\.\.c\.Query/), []]);
});

test('Ctrl-C while files are being written ends the process once they all are', async () => {
  const p = await aboutToChange();
  const interrupt = (fs, name) => name === 'linkSync' && process.kill(process.pid, 'SIGINT');
  expect(runWith(p, interrupt, 'resolvers').status).toBe(null);
  expect([temporaryFiles(p), p.run('resolvers', '--check').status]).toEqual([[], 0]);
});

test('Ctrl-C during `diff` removes its copy of the commit', async () => {
  const p = single('type Query { a: Int }', {}, { 'tmp/keep': '' });
  const identity = ['-c', 'user.name=A', '-c', 'user.email=a@example.com', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'First']]) p.exec('git', args);
  const interrupt = (fs, name) => {
    process.env.TMPDIR = `${process.cwd()}/tmp`;
    if (name === 'writeFileSync') process.kill(process.pid, 'SIGINT');
  };
  expect(runWith(p, interrupt, 'diff').status).toBe(null);
  expect(p.list().filter((path) => path.startsWith('tmp/'))).toEqual(['tmp/keep']);
});
