import { addTo } from '../lists.js';

/** A text taken apart: `between` has one item more than `names`. */
interface Parts {
  between: string[];
  names: string[];
}

/** What the formatter put between names of these lengths. */
interface Sample {
  lengths: number[];
  layout: string;
}

const GAP = '\0';

/** Each text is held against every sample, so there must not come to be as many samples as texts. */
const MAX_SAMPLES = 200;

function partsOf(text: string, isName: (word: string) => boolean): Parts {
  const parts: Parts = { between: [], names: [] };
  let done = 0;
  for (const { 0: word, index } of text.matchAll(/(?<![\w$\\])[A-Za-z_$][\w$]*/g)) {
    if (!isName(word)) continue;
    parts.between.push(text.slice(done, index));
    parts.names.push(word);
    done = index + word.length;
  }
  parts.between.push(text.slice(done));
  return parts;
}

const filled = (between: readonly string[], names: readonly string[]): string =>
  between.map((piece, at) => piece + (names[at] ?? '')).join('');
const lengthsOf = (names: readonly string[]): number[] => names.map(({ length }) => length);
const isWithin = (short: readonly number[], long: readonly number[]): boolean =>
  short.every((length, at) => length <= long[at]);

/** The middle first, then the middle of each half, which finds soonest where a layout changes. */
function byHalves<T>(items: readonly T[]): T[] {
  if (items.length < 2) return [...items];
  const middle = items.length >> 1;
  return [items[middle], ...byHalves(items.slice(0, middle)), ...byHalves(items.slice(middle + 1))];
}

function layoutFor(samples: readonly Sample[], lengths: readonly number[]): string | undefined {
  const below = new Set(samples.filter((each) => isWithin(each.lengths, lengths)).map(({ layout }) => layout));
  return samples.find((each) => below.has(each.layout) && isWithin(lengths, each.lengths))?.layout;
}

/**
 * Formats texts that differ only in their names, and asks Prettier about few of them. All that it asks of a name is
 * whether it is too long for some place. So where it gives one layout to shorter names and to longer ones, each of those
 * questions has the same answer for the names in between.
 * @param isName false for each word whose spelling may matter
 * @returns each text's formatted form, but for those that are best formatted singly, or that failed
 */
export async function formatAlike(
  texts: readonly string[],
  isName: (word: string) => boolean,
  format: (text: string) => Promise<string>,
): Promise<Map<string, string>> {
  const formatted = new Map<string, string>();

  async function formatShape(between: readonly string[], members: string[][]): Promise<void> {
    const samples: Sample[] = [];
    async function sample(names: string[]): Promise<string | undefined> {
      const result = partsOf(await format(filled(between, names)), isName);
      if (result.names.join() !== names.join()) return undefined;
      const layout = result.between.join(GAP);
      if (samples.length < MAX_SAMPLES) samples.push({ lengths: lengthsOf(names), layout });
      return layout;
    }
    const extreme = (sign: number): string[] =>
      members.reduce((best, names) =>
        best.map((name, at) => (sign * names[at].length > sign * name.length ? names[at] : name)),
      );

    const sorted = members
      .map((names) => ({ names, size: names.join('').length }))
      .sort((a, b) => a.size - b.size)
      .map(({ names }) => names);
    for (const names of [...(members.length > 2 ? [extreme(-1), extreme(1)] : []), ...byHalves(sorted)]) {
      const layout = layoutFor(samples, lengthsOf(names)) ?? (await sample(names));
      if (layout === undefined) return;
      formatted.set(filled(between, names), filled(layout.split(GAP), names));
    }
  }

  const shapes = new Map<string, string[][]>();
  for (const text of texts.filter((each) => !each.includes(GAP))) {
    const { between, names } = partsOf(text, isName);
    addTo(shapes, between.join(GAP), names);
  }
  for (const [shape, members] of shapes) {
    // The caller meets the same error again, and knows which file to name.
    if (members.length > 1) await formatShape(shape.split(GAP), members).catch(() => {});
  }
  return formatted;
}
