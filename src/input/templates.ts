import { readFileSync } from 'node:fs';
import { normalizeLineEndings } from './decode.js';
import { packageFile } from './package-root.js';

export type Slots = Record<string, string | readonly string[]>;

const templates = new Map<string, string>();

export function readTemplate(name: string): string {
  if (!templates.has(name))
    templates.set(name, normalizeLineEndings(readFileSync(packageFile('templates', `${name}.template`), 'utf8')));
  return templates.get(name)!;
}

/** Fills each `{{slot}}` in one pass, so values are never expanded. An array value becomes one line per item. */
export function renderTemplate(name: string, slots: Slots): string {
  return readTemplate(name).replace(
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
