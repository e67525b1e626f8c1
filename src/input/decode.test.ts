import { project, single } from '../../test/support/project.js';
import { build } from '../commands/build/build.js';

const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();
const FORMS = Object.entries({
  'UTF-8 with a BOM': (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'UTF-16 LE with a BOM and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16 BE with a BOM': (text) => utf16be(`\ufeff${text}`),
  'UTF-16 LE with no BOM': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16 BE with no BOM': utf16be,
  'Windows-1252': (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
});
const CONFIG = '{\n  "models": "src/café.ts"\n}\n';
const SDL = '"""\nCafé\n5 €\n"""\ntype Query {\n  "é" a: Int\n}\n';

async function outcome(config, sdl) {
  const p = single(sdl, config);
  const { diagnostics } = await build({ cwd: p.dir });
  return [
    diagnostics.filter(({ code }) => code !== 'legacy-encoding'),
    p.exists('src/café.ts') && p.read('src/café.ts'),
  ];
}

test.each(FORMS)('%s gives the same output, and the same error positions', async (_, save) => {
  const pairs = [
    [CONFIG, SDL],
    [CONFIG, SDL.replace('Int', 'Nope')],
    [CONFIG.replace('ts"', 'ts", "nope": 1'), SDL],
  ];
  for (const [config, sdl] of pairs) expect(await outcome(save(config), save(sdl))).toEqual(await outcome(config, sdl));
});

test('Windows-1252 input gets a warning at its first non-ASCII character', async () => {
  const { diagnostics } = await build({ cwd: single(Buffer.from(SDL, 'latin1')).dir });
  expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'legacy-encoding', place: { line: 2, column: 4 } }]);
});

test.each([
  ['NFC', 'NFD'],
  ['NFD', 'NFC'],
])('a path in %s finds a folder in %s', async (written, onDisk) => {
  const [named, real] = [written, onDisk].map((form) => 'my café/(api)/[id]'.normalize(form));
  const p = project({
    'axolotl.json': { federation: [{ schema: `${named}/*.graphql`, models: `${named}/models.ts` }] },
    [`${real}/schema.graphql`]: SDL,
  });
  expect((await build({ cwd: p.dir })).diagnostics).toEqual([]);
  expect(p.exists(`${real}/models.ts`)).toBe(true);
});
