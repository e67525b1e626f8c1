import { CODE_EXTENSIONS } from '../../input/file-kinds.js';
import { extname, join } from '../../input/portable-path.js';

export const DECLARATION_FILE = /\.d\.([cm]?)ts$/;

const SOURCE_EXTENSIONS: Record<string, string[]> = {
  '.js': ['.ts', '.tsx', '.js', '.jsx'],
  '.jsx': ['.tsx', '.jsx'],
  '.mjs': ['.mts', '.mjs'],
  '.cjs': ['.cts', '.cjs'],
};

/** Yields the files that an import path may refer to, in order of preference. */
export function* fileCandidates(path: string): Generator<string> {
  const extension = extname(path);
  for (const source of SOURCE_EXTENSIONS[extension] ?? [extension])
    yield path.slice(0, path.length - extension.length) + source;
  for (const added of CODE_EXTENSIONS) yield path + added;
  for (const added of CODE_EXTENSIONS) yield join(path, `index${added}`);
}

/** Turns `a.d.ts` into `a.js`. Returns any other path unchanged. */
export function declarationToJs(path: string): string {
  return path.replace(DECLARATION_FILE, '.$1js');
}

export function declarationFilesOf(path: string): string[] {
  const declaration = path.replace(/\.([cm]?)js$/, '.d.$1ts');
  return DECLARATION_FILE.test(declaration) ? [declaration] : [`${path}.d.ts`, join(path, 'index.d.ts')];
}
