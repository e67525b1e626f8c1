import fc from 'fast-check';
import { single } from '../../test/support/project.js';
import * as fs from 'node:fs';
import { scaffold } from '../commands/resolvers/scaffold.js';
import { decode } from '../input/decode.js';
import { encodeEdit } from './keep-bytes.js';

const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const crlf = (text) => text.replaceAll('\n', '\r\n');
// The comments are "Привет" in Windows-1251, and "表" in Shift JIS.
const FORMS = {
  CRLF: (text) => Buffer.from(crlf(text)),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => utf16(crlf(text)),
  'big-endian UTF-16': (text) => utf16(text).swap16(),
  'Windows-1251': (text) => latin1(crlf(text).replaceAll('NOTE', '\xcf\xf0\xe8\xe2\xe5\xf2')),
  'Shift JIS': (text) => latin1(text.replaceAll('NOTE', '\x95\x5c')),
};

test.each(Object.keys(FORMS))(
  'an aggregator saved with %s keeps every byte that an edit does not change',
  async (form) => {
    const path = 'src/resolvers/Query/resolvers.ts';
    async function edited(save) {
      const p = single('type Query { a: Int @resolver b: Int @resolver }', { prettier: false });
      await scaffold({ cwd: p.dir });
      p.write(
        path,
        save(p.read(path).replace('...a.Query,', '$& // NOTE').replace('...b.Query,', '...b.Query /* NOTE */')),
      );
      p.write('schema.graphql', 'type Query { b: Int @resolver c: Int @resolver }');
      expect((await scaffold({ cwd: p.dir })).diagnostics).toEqual([]);
      return fs.readFileSync(p.at(path));
    }
    const plain = (await edited(Buffer.from)).toString();
    expect(plain).toContain('...c.Query');
    expect(await edited(FORMS[form])).toEqual(FORMS[form](plain));
  },
);

test('with mixed line endings, each old line keeps its own, and a new line gets the commonest', () => {
  expect(encodeEdit(Buffer.from('a\r\nb\nc\r\n'), 'a\nb,\nnew\nc\n').toString()).toBe('a\r\nb,\nnew\r\nc\r\n');
});

test('in a legacy file, new text is UTF-8, as Node reads it', () => {
  const edited = encodeEdit(latin1('// caf\xe9\n'), "// café\nimport './é.js';\n");
  expect(edited).toEqual(Buffer.concat([latin1('// caf\xe9\n'), Buffer.from("import './é.js';\n")]));
});

test('any bytes survive the addition and removal of a line', () => {
  const lines = fc.array(fc.uint8Array({ min: 14, maxLength: 12 }), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(lines, (each) => {
      const before = Buffer.concat(each.flatMap((line) => [latin1('// '), line, latin1('\r\n')]));
      const { text } = decode(before);
      const after = encodeEdit(before, `${text}added\n`);
      expect(after).toEqual(Buffer.concat([before, latin1('added\r\n')]));
      expect(encodeEdit(after, text)).toEqual(before);
    }),
    { seed: 1 },
  );
});
