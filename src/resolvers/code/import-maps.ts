import { isObject, stringsOf, type JsonObject } from './lookup.js';

interface Match {
  key: string;
  /** Puts what the key's `*` stood for into a target. */
  fill(target: string): string;
}

/** The key that is the name itself, or else the pattern with the longest text before its `*`. */
export function matchKey(map: JsonObject, name: string): Match | undefined {
  if (Object.hasOwn(map, name)) return { key: name, fill: (target) => target };
  const [best] = Object.keys(map)
    .map((key) => ({ key, parts: key.split('*') }))
    .filter(({ key, parts }) => parts.length === 2 && name.length >= key.length - 1)
    .filter(({ parts }) => name.startsWith(parts[0]) && name.endsWith(parts[1]))
    .sort((a, b) => b.parts[0].length - a.parts[0].length || b.key.length - a.key.length);
  if (!best) return undefined;
  const star = name.slice(best.parts[0].length, name.length - best.parts[1].length);
  return { key: best.key, fill: (target) => target.split('*').join(star) };
}

function targetsIn(value: unknown, conditions: readonly string[]): unknown[] {
  if (Array.isArray(value)) return value.flatMap((item) => targetsIn(item, conditions));
  if (!isObject(value)) return [value];
  return Object.keys(value).flatMap((key) => (conditions.includes(key) ? targetsIn(value[key], conditions) : []));
}

/**
 * What `imports`, `exports` or `typesVersions` gives for a name. Where Node takes the first target that applies, tsc
 * goes on to the next if the file is not there, so all are listed, up to a `null`.
 */
export function mappedTargets(map: unknown, name: string, conditions: readonly string[]): string[] {
  if (!isObject(map)) return [];
  const match = matchKey(map, name);
  if (!match) return [];
  const targets = targetsIn(map[match.key], conditions);
  return stringsOf(targets.includes(null) ? targets.slice(0, targets.indexOf(null)) : targets).map(match.fill);
}

/** @param subpath empty for the package itself */
export function packageTargets(manifest: JsonObject, subpath: string, conditions: readonly string[]): string[] {
  const { exports, typesVersions } = manifest;
  if (exports) {
    const hasSubpaths = isObject(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
    return mappedTargets(hasSubpaths ? exports : { '.': exports }, subpath ? `./${subpath}` : '.', conditions);
  }
  const targets = subpath ? [subpath] : stringsOf([manifest.typings, manifest.types, manifest.main, 'index']);
  // A range with an upper bound is there for old compilers.
  const current = Object.entries(isObject(typesVersions) ? typesVersions : {}).find(([range]) => !range.includes('<'));
  return [...mappedTargets(current?.[1], targets[0].replace(/^\.\//, ''), conditions), ...targets];
}
