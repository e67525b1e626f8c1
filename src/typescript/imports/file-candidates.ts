import { extname, join } from 'node:path';
import { CODE_EXTENSIONS } from '../source-file.js';

export const DECLARATION = /\.d\.([cm]?)ts$/;

const SOURCES_OF: Record<string, string[]> = {
  '.js': ['.ts', '.tsx', '.js', '.jsx'],
  '.jsx': ['.tsx', '.jsx'],
  '.mjs': ['.mts', '.mjs'],
  '.cjs': ['.cts', '.cjs'],
};

/** The files that a path in an import may mean, best first. */
export function* fileCandidates(path: string): Generator<string> {
  const extension = extname(path);
  for (const source of SOURCES_OF[extension] ?? [extension])
    yield path.slice(0, path.length - extension.length) + source;
  for (const added of CODE_EXTENSIONS) yield path + added;
  for (const added of CODE_EXTENSIONS) yield join(path, `index${added}`);
}

/** The JavaScript that a declaration file describes. Any other path stays as it is. */
export function describedBy(path: string): string {
  return path.replace(DECLARATION, '.$1js');
}

export function declarationsOf(path: string): string[] {
  const declaration = path.replace(/\.([cm]?)js$/, '.d.$1ts');
  return DECLARATION.test(declaration) ? [declaration] : [`${path}.d.ts`, join(path, 'index.d.ts')];
}
