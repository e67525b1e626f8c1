import { CODE_EXTENSIONS } from '../../input/file-kinds.js';
import { extname, join } from '../../input/portable-path.js';

export const DECLARATION_FILE = /\.d\.([cm]?|[^./]+\.)ts$/;

export const SOURCE_EXTENSIONS: Record<string, string[]> = {
  '.js': ['.ts', '.tsx', '.js', '.jsx'],
  '.jsx': ['.tsx', '.ts', '.jsx', '.js'],
  '.ts': ['.ts', '.tsx', '.js', '.jsx'],
  '.tsx': ['.tsx', '.ts', '.jsx', '.js'],
  '.mts': ['.mts', '.mjs'],
  '.cts': ['.cts', '.cjs'],
  '.mjs': ['.mts', '.mjs'],
  '.cjs': ['.cts', '.cjs'],
};

/** True for `./a` and `..`, but not for a package such as `.prisma/client`. */
export const isRelative = (specifier: string): boolean => /^\.\.?([\\/]|$)/.test(specifier);

/** True for `./a/`, `.` and `..`. These never refer to a file such as `a.ts` beside the folder. */
export const namesFolder = (specifier: string): boolean => /(^|[\\/])\.{0,2}$/.test(specifier);

/** Yields the files that an import path may refer to if it is not a folder, in order of preference. */
export function* extensionCandidates(path: string): Generator<string> {
  const extension = extname(path);
  for (const source of SOURCE_EXTENSIONS[extension] ?? [extension])
    yield path.slice(0, path.length - extension.length) + source;
  for (const added of CODE_EXTENSIONS) yield path + added;
}

export function* indexCandidates(folder: string): Generator<string> {
  for (const added of CODE_EXTENSIONS) yield join(folder, `index${added}`);
}

/** Lists the files that an import path may refer to, in order of preference. */
export function fileCandidates(path: string): string[] {
  return [...extensionCandidates(path), ...indexCandidates(path)];
}

/** Turns `a.ts` into `a.server.ts`, for tsconfig's `moduleSuffixes`. */
export function addSuffix(path: string, suffix: string): string {
  return path.replace(/(\.d)?\.([cm]?[jt]sx?|json)$/, (extension) => suffix + extension);
}

/** Turns `a.d.ts` into `a.js`. Returns any other path unchanged. */
export function declarationToJs(path: string): string {
  return path.replace(/\.d\.([cm]?)ts$/, '.$1js');
}

export function declarationFilesOf(path: string): string[] {
  const declaration = path.replace(/\.([cm]?)js$/, '.d.$1ts');
  if (DECLARATION_FILE.test(declaration)) return [declaration];
  // `a.d.css.ts` declares `a.css`.
  const ofAsset = extname(path) ? [path.replace(/\.[^.]*$/, '.d$&.ts')] : [];
  return [...ofAsset, `${path}.d.ts`, join(path, 'index.d.ts')];
}
