import { join } from 'node:path';
import { githubProject, githubSchema } from '../../../bench/workload.js';
import { codesOf, federated, project, ROOT, single } from '../../../test/support/project.js';
import { graph } from './graph.js';
import { toMermaid } from './mermaid.js';

const shop = () =>
  federated({
    books: 'scalar Date type Query { book: Book } type Book { title: String at: Date } enum Tone { WARM }',
    loans: 'scalar Date type Query { due(tone: Tone): Date } extend type Book { due: [Date!] }',
    shelves: 'type Query { top: Book again: Query } type Book { title: String }',
  });

test('root types and repeated scalars add no edges, and redeclaring a type counts as using it', () => {
  expect(shop().run('graph')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: `flowchart LR
  n0["src/books<br>3 types, 1 root field"]
  n1["src/loans<br>0 types, 1 root field"]
  n2["src/shelves<br>0 types, 2 root fields"]
  n1 ==>|"extends Book<br>uses Tone"| n0
  n2 -->|"uses Book"| n0
`,
  });
});

test('--type lists fields by module', async () => {
  expect((await graph({ cwd: shop().dir, type: 'Book' })).mermaid).toBe(`flowchart LR
  n0["type Book"]
  n1["src/books<br>title: String<br>at: Date"]
  n2["src/loans<br>due: [Date!]"]
  n3["src/shelves<br>title: String"]
  n1 ==>|"defines"| n0
  n2 -->|"extends"| n0
  n3 -->|"repeats"| n0
`);
});

test.each(['pretty', 'github'])('an unknown type gets a suggestion on stderr with the %s reporter', (reporter) => {
  const result = shop().run('graph', '--type', 'Bok', '--reporter', reporter);
  expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('Did you mean Book?') });
});

test('a graph over the limits is printed in full, with a warning', async () => {
  const { ok, diagnostics, mermaid } = await graph({ cwd: single(githubSchema()).dir });
  expect(ok).toBe(true);
  expect(diagnostics.at(-1).message).toMatch(/edges where the limit is 500, and \d+ characters/);
  expect(mermaid).toContain('"type Repository"');
});

test('lists are abbreviated until the text fits', () => {
  const lines = [{ verb: 'uses', names: ['A'.repeat(200), 'B'], noun: 'type' }];
  const edges = Array(500).fill({ from: 0, to: 0, thick: false, lines });
  const { text, excesses } = toMermaid({ nodes: [{ title: 'a', lines: [] }], edges });
  expect(excesses).toEqual([]);
  expect(text).toContain('"uses 2 types"');
});

test("Mermaid reads every name as plain text, and accepts GitHub's schema in 20 modules", async () => {
  const names = ['a"] --> b["', 'end', '%% a', '#35;', 'a;b', '`a`', '<script>a</script>', 'direction TB'];
  names.push(
    "%%{init: {'theme': 'dark'}}%%",
    'style a:#f;',
    'a|b',
    '(a){b}[c]',
    '__a__',
    '&amp;',
    'żółw 🐢',
    'ﬂ°°60¶ß',
  );
  const odd = federated(Object.fromEntries(names.map((name, index) => [`m${index}`, `type Query { f${index}: Int }`])));
  const federation = names.map((name, index) => ({ schema: `src/m${index}/schema.graphql`, models: `${name}/m.ts` }));
  odd.write('axolotl.json', { federation });
  const alone = single(`type Query { a: end b(c: style): click } interface graph { id: ID } input style { id: ID }
    type end implements graph { id: ID } union click = end scalar Date`);
  const github = project(githubProject({ modules: 20 }).files);
  const results = [
    await graph({ cwd: odd.dir }),
    await graph({ cwd: alone.dir }),
    await graph({ cwd: github.dir }),
    await graph({ cwd: github.dir, type: 'Mutation' }),
  ];
  expect(results.flatMap(codesOf)).toEqual([]);

  const texts = [...results.map(({ mermaid }) => mermaid), 'flowchart LR\n  a["b" --> '];
  texts.unshift(toMermaid({ nodes: [{ title: 'a\n%% b\r\nend', lines: [] }], edges: [] }).text);
  const input = JSON.stringify(texts.map((text, index) => ({ text, draw: index < 3 })));
  const { stdout, stderr } = odd.exec(process.execPath, [join(ROOT, 'test/support/read-mermaid.js')], { input });
  expect(stderr).toBe('');
  const [lines, named, types, modules, mutation, broken] = JSON.parse(stdout);
  const drawn = (labels) => labels.map((label) => label.replace(/\s/g, '')).sort();
  expect(lines).toEqual({ boxes: ['a%%bend'], edges: 0 });
  expect(named).toEqual({ boxes: drawn(names.map((name) => `${name} 0 types, 1 root field`)), edges: 0 });
  expect(types).toEqual({
    boxes: drawn(['type Query', 'interface graph', 'input style', 'type end', 'union click']),
    edges: 5,
  });
  const clean = { diagramType: 'flowchart-v2', config: {}, warnings: [] };
  expect([modules, mutation]).toEqual([clean, clean]);
  expect(texts[3].match(/^ {2}n\d+\[/gm)).toHaveLength(20);
  expect(broken).toEqual({ message: expect.any(String) });
});
