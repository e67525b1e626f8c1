import { buildSchema, validateSchema } from 'graphql';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatDiagnostic } from '../src/cli/reporters/format-diagnostic.js';
import { build } from '../src/commands/build/build.js';
import { project, ROOT } from './support/project.js';

// fixtures/cases/README.md describes the format.
const CASES = join(ROOT, 'fixtures/cases');
const names = readdirSync(CASES, { recursive: true })
  .filter((name) => name.endsWith('.input'))
  .sort();

function filesOf(name) {
  const [, ...parts] = readFileSync(join(CASES, name), 'utf8').split(/^--- (.*)\n/m);
  const files = Object.fromEntries(parts.flatMap((path, index) => (index % 2 ? [] : [[path, parts[index + 1]]])));
  const modules = Object.keys(files).filter((path) => /^\w\.graphql$/.test(path));
  const federation = modules.map((schema) => ({ schema, models: `src/${schema[0]}.ts` }));
  return { 'axolotl.json': JSON.stringify({ federation }), ...files };
}

test.each(names)('%s', async (name) => {
  const p = project(filesOf(name));
  const before = p.contents();
  const { ok, diagnostics, files } = await build({ cwd: p.dir });
  const shown = files.filter(({ path }) => path.endsWith(name.startsWith('models') ? '.ts' : '.graphql'));
  const actual = [
    ...diagnostics.map((diagnostic) => `${formatDiagnostic(diagnostic, (_, text) => text)}\n`),
    ...shown.map(({ path }) => `--- ${path}\n${p.read(path)}`),
  ].join('\n');

  const expected = join(CASES, name.replace(/input$/, 'expected'));
  if (process.env.UPDATE) writeFileSync(expected, actual);
  expect(actual).toBe(existsSync(expected) ? readFileSync(expected, 'utf8') : undefined);
  if (!ok) expect(p.contents()).toEqual(before);
  for (const { path } of files.filter((file) => file.path.endsWith('.graphql'))) {
    expect(validateSchema(buildSchema(p.read(path)))).toEqual([]);
  }
});

test('the models of every case that builds compile', async () => {
  const all = project();
  for (const [index, name] of names.entries()) {
    for (const [path, text] of Object.entries(filesOf(name))) all.write(`src/${index}/${path}`, text);
    await build({ cwd: all.at(`src/${index}`) });
  }
  expect(all.list().filter((path) => path.endsWith('models.ts')).length).toBeGreaterThan(10);
  expect(all.tsc('--noEmit')).toBe('');
});
