export const CODE_EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

const CODE = /\.([cm]?[jt]sx?|g[jt]s|flow|vue|svelte|astro)$/;

/** How a schema file is read. SDL may have any name that the others do not claim. */
export function schemaKindOf(path: string): 'sdl' | 'code' | 'json' {
  if (CODE.test(path)) return 'code';
  return /\.json$/i.test(path) ? 'json' : 'sdl';
}
