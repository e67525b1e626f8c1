import { isDeepStrictEqual } from 'node:util';

type Question = (...words: string[]) => unknown;

/** Functions from strings to plain data. */
type Questions<Source> = Record<keyof Source, Question>;

/** One question that was put to a source, and its answer. */
export interface RecordedCall<Source> {
  name: keyof Source;
  words: string[];
  answer: unknown;
}

/** Answers as `source` does, and adds each new question to `notes`. */
export function recordCalls<Source extends Questions<Source>>(source: Source, notes: RecordedCall<Source>[]): Source {
  function noted(name: keyof Source): Question {
    const answers = new Map<string, unknown>();
    return (...words) => {
      const key = words.join('\0');
      if (!answers.has(key)) {
        const answer = source[name](...words);
        answers.set(key, answer);
        notes.push({ name, words, answer });
      }
      return answers.get(key);
    };
  }
  const names = Object.keys(source) as (keyof Source)[];
  return { ...source, ...Object.fromEntries(names.map((name) => [name, noted(name)])) };
}

/** If so, whatever was worked out from the noted answers would come out the same from this source. */
export function givesSameResults<Source extends Questions<Source>>(
  source: Source,
  notes: readonly RecordedCall<Source>[],
): boolean {
  return notes.every(({ name, words, answer }) => {
    const now = source[name](...words);
    return now === answer || isDeepStrictEqual(now, answer);
  });
}
