import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { IS_WINDOWS, toPortable } from './portable-path.js';

/** Like `require.resolve(name)` in the file `from`, which is a path or a file URL. Throws if nothing is found. */
export function resolveModule(from: string, name: string): string {
  return toPortable(createRequire(from).resolve(name));
}

/** Gives the leading segments that `url` shares with `model` the letter case that they have in `model`. */
export function matchLetterCase(url: string, model: string): string {
  const [segments, modelSegments] = [url.split('/'), model.split('/')];
  const folded = (segment = ''): string => decodeURIComponent(segment).toLowerCase();
  for (let index = 0; index < segments.length && folded(segments[index]) === folded(modelSegments[index]); index++)
    segments[index] = modelSegments[index];
  return segments.join('/');
}

/**
 * Returns the URL to import a file from. On Windows, Node loads `c:/app/x.js` and `C:/App/x.js` as two modules. So the
 * URL follows the spelling with which this package was loaded, and the project's plugins share its copy of graphql.
 */
export function moduleUrl(path: string): string {
  const { href } = pathToFileURL(path);
  return IS_WINDOWS ? matchLetterCase(href, import.meta.url) : href;
}
