import { createRequire } from 'node:module';
import { leavesFolder, relativePath } from './paths.js';
import { splitPattern, type Pattern } from './patterns.js';

type PathMatcher = (path: string) => boolean;
type Picomatch = (glob: string, options: { dot: boolean }) => PathMatcher;

export interface IgnoreRule {
  /** True if the rule matches this absolute path or one of its parent folders. */
  covers: PathMatcher;
  negated: boolean;
}

/** Compiles a glob. picomatch is loaded lazily, so a project without globs never loads it. */
function compileGlob(glob: string): PathMatcher {
  return (createRequire(import.meta.url)('picomatch') as Picomatch)(glob, { dot: true });
}

/** Compiles an `ignore` pattern. As in .gitignore, `tmp` and `tmp/` match at any depth, but `src/tmp` does not. */
export function compileIgnoreRule(root: string, pattern: Pattern): IgnoreRule {
  const text = pattern.text.replace(/(?<=.)\/+$/, '');
  const { base, glob, negated } = splitPattern(root, { text });
  const name = text.slice(negated ? 1 : 0);
  if (name && !name.includes('/')) {
    const matches = compileGlob(name);
    const matchesName: PathMatcher = (segment) => segment === name || matches(segment);
    return { negated, covers: (path) => relativePath(root, path).split('/').some(matchesName) };
  }

  const matches = glob === undefined ? undefined : compileGlob(glob);
  function covers(path: string): boolean {
    const relative = relativePath(base, path);
    if (leavesFolder(relative)) return false;
    const segments = relative.split('/');
    return !matches || segments.some((_, index) => matches(segments.slice(0, index + 1).join('/')));
  }
  return { negated, covers };
}
