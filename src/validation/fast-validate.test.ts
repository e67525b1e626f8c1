import fc from 'fast-check';
import { githubSchema } from '../../bench/workload.js';
import { dice } from '../../test/support/random-schema.js';
import { merge } from '../merger/merge.js';
import { parseFile } from '../parser/parse-file.js';
import { checkTypeSystem } from './bundled-graphql-js.js';
import { elementsOf } from './context.js';
import { passesFastValidation } from './fast-validate.js';

const supergraphOf = (text) => merge([{ models: '', files: [parseFile({ path: 'schema.graphql', text })] }], false, []);
const passes = (supergraph) => passesFastValidation({ supergraph, elements: elementsOf(supergraph) });

/** Each `<a ~ b ~ c>` is a choice. All first options give a valid schema. The others probe `validateSchema`'s rules. */
const CHOICES = `
  schema { <query: Query ~ query: In ~ query: I ~ query: String ~ > <mutation: A ~ mutation: Query ~ mutation: U> <~ subscription: E ~ subscription: B> }
  directive @<d ~ __d>(<a ~ __a>: Int<~ ! ~ ! = 1 ~ ! = "x"> <~ @deprecated>) on FIELD
  type Query <{ a: A } ~ ~ { __a: A } ~ { a: [In!] } ~ { a: __Type } ~ { a(__b: Int): A } ~ { a(b: Int! @deprecated): A }>
  interface I <~ implements I ~ implements J ~ implements A> <{ f(a: [Int]): I g: [U]! } ~ { f: I! g: [U!]! } ~ { h: Int } ~ >
  interface J <implements I ~ ~ implements I & I> { f(a: [Int]): <I ~ J ~ A ~ U> g: [U]! }
  type A implements <I & J ~ J ~ I ~ I & J & U ~ I & J & B ~ I & J & String> {
    <f ~ h>(<a: [Int] ~ a: [Int!] ~ a: Int ~ b: [Int]> <~ c: Int ~ c: Int! ~ c: Int! = 1 ~ c: Int! = "x">): <A! ~ J ~ I ~ B ~ U ~ [A] ~ Int>
    g: <[B!]! ~ [B] ~ B! ~ [[B]]! ~ [A]! ~ [Query]! ~ [I]! ~ [U]!>
  }
  type B { b: E }
  union U <= A | B ~ = A ~ ~ = B | B ~ = B | I ~ = B | U ~ = B | String ~ = B | __Type>
  enum E <{ V } ~ ~ { __V }>
  <~ scalar __S ~ scalar String ~ directive @deprecated(reason: Int) on FIELD_DEFINITION type C { c: Int @deprecated(reason: 1) }>
  input In <~ @oneOf> <{ a: Int } ~ ~ { a: Int! } ~ { a: Int = 1 } ~ { __a: Int } ~ { a: Int! @deprecated } ~ { a: Int @deprecated }>
`;

test("GitHub's schema passes fast validation", () => {
  expect(passes(supergraphOf(githubSchema()))).toBe(true);
});

test("a schema that passes fast validation also passes graphql-js's validateSchema", () => {
  const counts = { valid: 0, invalid: 0 };
  const property = fc.property(dice, (die) => {
    const sdl = CHOICES.replace(/<(.*?)>/g, (_, list) =>
      die.chance(10) ? die.pick(list.split('~')) : list.split('~')[0],
    );
    const supergraph = supergraphOf(sdl);
    const findings = checkTypeSystem(supergraph).map(({ message }) => message.message);
    if (findings.length > 0) counts.invalid++;
    if (!passes(supergraph)) return;
    counts.valid++;
    expect([sdl, findings]).toEqual([sdl, []]);
  });
  fc.assert(property, { seed: 8, numRuns: 4000 });
  expect(Math.min(counts.valid, counts.invalid)).toBeGreaterThan(1000);
});
