export const CODE_EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

const CODE_FILE = /\.([cm]?[jt]sx?|g[jt]s|flow|vue|svelte|astro)$/;

/** Returns a schema file's format, based on its extension. Any unknown extension means SDL. */
export function schemaFileKind(path: string): 'sdl' | 'code' | 'json' {
  if (CODE_FILE.test(path)) return 'code';
  return /\.json$/i.test(path) ? 'json' : 'sdl';
}
