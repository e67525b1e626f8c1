import { createRequire } from 'node:module';
import { relativePath } from './paths.js';
import { searchOf, type Pattern } from './patterns.js';

type Test = (path: string) => boolean;
type Picomatch = (glob: string, options: { dot: boolean }) => Test;

export interface IgnoreRule {
  /** Whether it matches this absolute path, or a folder above it. */
  covers: Test;
  negated: boolean;
}

/** Required here, so that a project with no globs never loads it. */
function matcherOf(glob: string): Test {
  return (createRequire(import.meta.url)('picomatch') as Picomatch)(glob, { dot: true });
}

/** As in .gitignore, a pattern with no slash before its end is a name, at any depth. */
export function ignoreRuleOf(root: string, pattern: Pattern): IgnoreRule {
  const text = pattern.text.replace(/(?<=.)\/+$/, '');
  const { base, glob, negated } = searchOf(root, { text });
  const name = text.slice(negated ? 1 : 0);
  if (name && !name.includes('/')) {
    const matches = matcherOf(name);
    const isNamed: Test = (segment) => segment === name || matches(segment);
    return { negated, covers: (path) => relativePath(root, path).split('/').some(isNamed) };
  }

  const matches = glob === undefined ? undefined : matcherOf(glob);
  function covers(path: string): boolean {
    const segments = relativePath(base, path).split('/');
    if (segments[0] === '..') return false;
    return !matches || segments.some((_, index) => matches(segments.slice(0, index + 1).join('/')));
  }
  return { negated, covers };
}
