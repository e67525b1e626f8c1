import { templateText } from '../../emitters/template.js';
import { isReservedWord } from '../../emitters/typescript.js';
import { STUBS } from '../model/untouched.js';

/** Words that mean something to a parser or a formatter in some places, though a name may be spelt so too. */
const CONTEXTUAL = `abstract accessor as asserts async constructor declare defer from get infer is keyof let module namespace
  of readonly require satisfies set source type typeof unique using __proto__`;

let ours: ReadonlySet<string> | undefined;

function wordsOfTemplates(): Set<string> {
  const aggregators = ['type', 'module', 'root'].map((level) => `resolvers/${level}-aggregator.ts`);
  const templates = [...Object.values(STUBS).map(({ template }) => template), ...aggregators, 'resolvers/axolotl.ts'];
  const code = templates.map((name) => templateText(name).replace(/\{\{\w+\}\}|\/\/.*/g, ''));
  return new Set([CONTEXTUAL, ...code].join(' ').match(/\w+/g));
}

/** Whether a word in a new scaffold is a mere name, such as a field's or a folder's. */
export function isFilledIn(word: string): boolean {
  return !(ours ??= wordsOfTemplates()).has(word) && !isReservedWord(word);
}
