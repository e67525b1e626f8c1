/** A line of a label: words of ours, or a list that may be shortened. */
export type Line = string | { verb?: string; names: readonly string[]; noun: string };

export interface Box {
  title: string;
  lines: readonly Line[];
}

export interface Arrow {
  /** Indexes of boxes. */
  from: number;
  to: number;
  /** For the closer tie: it extends, implements or defines. */
  thick: boolean;
  lines: readonly Line[];
}

export interface Chart {
  boxes: Box[];
  arrows: Arrow[];
}

export function counted(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
