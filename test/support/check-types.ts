import { build } from '../../src/commands/build/build.js';

export const AXOLOTL = `
  import { Axolotl } from 'axolotl-codegen/runtime';
  import { graphqlYogaWithContextAdapter } from 'axolotl-codegen/yoga';
  import type { Directives, Models, Scalars } from './models.js';
  export const { createResolvers, createDirectives, createScalars, applyMiddleware, adapter } =
    Axolotl(graphqlYogaWithContextAdapter<{ userId: string }>())<Models, Scalars, Directives>();`;

/**
 * A line that ends in `// wrong: text` must get an error that has the text. No other line may get one.
 * After `// first: text`, the text must be in the message's first line.
 */
export async function check(p, source) {
  p.write('src/check.ts', source);
  expect((await build({ cwd: p.dir })).diagnostics).toEqual([]);
  const output = p.tsc('--noEmit', '--noUnusedLocals', 'false', '--noUnusedParameters', 'false');
  if (process.env.SHOW_ERRORS) process.stderr.write(output);
  const errors = output
    .split(/^(?=\S)/m)
    .filter(Boolean)
    .map((text) => ({ line: Number(/^src\/check.ts\((\d+)/.exec(text)?.[1]), text, first: text.split('\n')[0] }));
  const wanted = source.split('\n').flatMap((line, index) => {
    const [, where, phrase] = /\/\/ (wrong|first): (.*)/.exec(line) ?? [];
    const first = where === 'first' ? expect.stringContaining(phrase) : expect.any(String);
    return phrase ? { line: index + 1, text: expect.stringContaining(phrase), first } : [];
  });
  expect(errors).toEqual(wanted);
}
