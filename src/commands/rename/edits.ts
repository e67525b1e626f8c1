/** Replaces the text from `start` to `end`. Offsets are into a file's decoded text, whose line endings are `\n`. */
export interface Replacement {
  start: number;
  end: number;
  text: string;
}

/** The changes that a rename makes, by each file's absolute path before the rename. */
export class Edits {
  /** The new path of each file that moves. */
  readonly moves = new Map<string, string>();
  readonly #replacements = new Map<string, Map<number, Replacement>>();

  /** If two replacements start at the same offset, the first one stays. */
  replace(path: string, start: number, end: number, text: string): void {
    const ofFile = this.#replacements.get(path) ?? new Map<number, Replacement>();
    if (!ofFile.has(start)) ofFile.set(start, { start, end, text });
    this.#replacements.set(path, ofFile);
  }

  paths(): string[] {
    return [...new Set([...this.#replacements.keys(), ...this.moves.keys()])].sort();
  }

  replacementsIn(path: string): Replacement[] {
    return [...(this.#replacements.get(path)?.values() ?? [])].sort((a, b) => a.start - b.start);
  }

  covers(path: string, offset: number): boolean {
    return this.replacementsIn(path).some(({ start, end }) => start <= offset && offset < end);
  }

  pathAfter(path: string): string {
    return this.moves.get(path) ?? path;
  }

  offsetAfter(path: string, offset: number): number {
    const earlier = this.replacementsIn(path).filter(({ end }) => end <= offset);
    return earlier.reduce((sum, { start, end, text }) => sum + text.length - (end - start), offset);
  }

  textAfter(path: string, before: string): string {
    return this.replacementsIn(path).reduceRight(
      (result, { start, end, text }) => result.slice(0, start) + text + result.slice(end),
      before,
    );
  }
}
