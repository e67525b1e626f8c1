import { project } from '../../test/support/project.js';
import { COMMANDS } from './commands/index.js';
import { fastParse } from './fast-parse.js';
import { parseWithYargs } from './parse-with-yargs.js';

const flags = { depth: { type: 'number', short: 'd', min: 1 }, header: { type: 'string', short: 'H', multiple: true } };
const realCommands = COMMANDS.map((command) => [command.name, command]);
COMMANDS.push({ name: 'probe', describe: '', examples: {}, flags });

test.each([fastParse, parseWithYargs])('%p reads numbers and repeated flags', (parse) => {
  const argv = ['probe', '-d', '1', '-d', '1', '-H', 'a: 1', '--header', 'b: 2'];
  expect(parse(argv).flags).toMatchObject({ depth: 1, header: ['a: 1', 'b: 2'] });
  expect(parse(['probe', '-H', 'a: 1']).flags.header).toEqual(['a: 1']);
});

test.each(['0', '1.5', '1e3', 'many'])('a number flag rejects %s', (value) => {
  expect(fastParse(['probe', '-d', value])).toBeUndefined();
  expect(parseWithYargs(['probe', '-d', value])).toEqual({
    failed: true,
    text: '--depth takes a whole number, 1 or more',
  });
});

test.each(['-H Authorization: Bearer hush', '-Hkey:hush', 'key:hush', '--heder key:hush', '-H key: --x hush'])(
  'the error for %s does not reveal the header value',
  (line) => {
    const { failed, text } = parseWithYargs(['probe', ...line.split(' ')]);
    expect(failed).toBe(true);
    expect(text).not.toMatch(/hush|u, s/);
  },
);

test.each(realCommands)('%s has one or two examples, and each one parses and appears in --help', (name, command) => {
  const examples = Object.keys(command.examples);
  expect([1, 2]).toContain(examples.length);
  // The help wraps to the width of the terminal, so look for each word separately.
  const help = parseWithYargs([name, '--help']).text.split('Examples:')[1];
  for (const example of examples) {
    const argv = [name, ...example.split(' ')];
    expect(parseWithYargs(argv).command).toBe(command);
    for (const word of ['axolotl', ...argv]) expect(help).toContain(word);
  }
});

test('a mistyped command gets a suggestion', () => {
  expect(parseWithYargs(['biuld']).text).toBe('Unknown command: biuld. Did you mean build?');
});

test('running in a subfolder points to the parent project, unless the subfolder has a schema', () => {
  const p = project({ 'axolotl.json': '{}', 'a/b/notes.txt': '', 'own/schema.graphql': 'type Query { a: Int }' });
  for (const command of ['build', 'resolvers', 'inspect']) {
    const stderr = expect.stringMatching(/ \.\.\/\.\.\/axolotl\.json[^]*--cwd \.\n/);
    expect(p.run(command, '--cwd', 'a/b')).toMatchObject({ status: 1, stderr });
  }
  expect(p.run('build', '--cwd', 'own').status).toBe(0);
});
