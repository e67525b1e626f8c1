import { setTimeout as sleep } from 'node:timers/promises';
import { BIN, project, until } from '../../test/support/project.js';

test('with CHOKIDAR_USEPOLLING, saves of a schema, resolver code and the config are seen, and so are new files', async () => {
  const p = project({
    'axolotl.json': { federation: [{ schema: 'src/a/**/*.graphql', models: 'src/a/models.ts' }] },
    'src/a/schema.graphql': 'type Query { first: Int @resolver } enum Tone { WARM }',
  });
  const env = { CHOKIDAR_USEPOLLING: 'true', CHOKIDAR_INTERVAL: '50' };
  const running = p.start([BIN, 'resolvers', '--watch'], process.execPath, { env });
  const shown = () => running.output;

  /** Saves in place once the watcher is idle, and waits for a build that names the file. */
  async function save(path, content) {
    await sleep(400);
    const before = running.output.length;
    p.write(path, content);
    await until(() => running.output.slice(before).includes(path), shown);
  }

  try {
    await until(() => running.output.includes('Watching'), shown);
    await save('src/a/schema.graphql', 'type Query { first: Int @resolver second: Int } enum Tone { WARM }');
    expect(p.read('src/a/models.ts')).toContain('second');

    await save('src/a/new/folder/more.graphql', 'type Query { third: Int }');
    expect(p.read('src/a/models.ts')).toContain('third');

    const stub = 'src/a/resolvers/Query/first.ts';
    await save(stub, p.read(stub).replace(/throw .*/, 'return 1;'));
    await save('src/a/resolvers/Query/third.ts', p.read(stub).replaceAll('first', 'third'));
    expect(p.read('src/a/resolvers/Query/resolvers.ts')).toContain('third');

    await save('axolotl.json', { ...JSON.parse(p.read('axolotl.json')), enums: 'const' });
    expect(p.read('src/a/models.ts')).toContain('const Tone');
  } finally {
    running.child.kill('SIGINT');
    await running.ended;
  }
});
