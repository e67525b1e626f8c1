import { readFileSync } from 'node:fs';
import { withUnixLineEnds } from './decode.js';
import { packageFile } from './package-root.js';

export type Slots = Record<string, string | readonly string[]>;

const templates = new Map<string, string>();

export function templateText(name: string): string {
  if (!templates.has(name))
    templates.set(name, withUnixLineEnds(readFileSync(packageFile('templates', `${name}.template`), 'utf8')));
  return templates.get(name)!;
}

/** Fills each `{{slot}}` in one pass, so values are never expanded. An array value becomes one line per item. */
export function render(name: string, slots: Slots): string {
  return templateText(name).replace(
    /^( *)\{\{(\w+)\}\}\n|\{\{(\w+)\}\}/gm,
    (_, indent: string, line?: string, inline?: string) => {
      const value = slots[(line ?? inline)!];
      if (!line) return value as string;
      const items = [value].flat();
      return items
        .map(
          (item) => `${indent}${item}
`,
        )
        .join('');
    },
  );
}
