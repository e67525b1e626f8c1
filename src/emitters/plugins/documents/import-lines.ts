import type { Place } from '../../../diagnostics/diagnostic.js';
import { placeAt, type TextFile } from '../../../diagnostics/place.js';

export interface Import {
  from: string;
  place: Place;
}

export async function importsOf(file: TextFile): Promise<Import[]> {
  if (!/^[ \t]*#\s*import\s/m.test(file.text)) return [];
  const { extractImportLines, parseImportLine } = await import('@graphql-tools/import');
  return extractImportLines(file.text).importLines.flatMap((line) => {
    try {
      const { from } = parseImportLine(line.slice(1));
      return { from, place: placeAt(file, file.text.indexOf(line) + line.lastIndexOf(from), from.length) };
    } catch {
      // A comment may begin with that word.
      return [];
    }
  });
}
