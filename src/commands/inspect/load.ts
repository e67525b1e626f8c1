import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { loadFailed } from '../../diagnostics/messages/resolvers.js';
import { importInChildProcess } from '../../input/child-process.js';
import { evaluate } from '../../resolvers/analysis/evaluate.js';
import {
  dynamicCodeForType,
  emptyMap,
  fieldResolvers,
  toResolverMap,
  type StaticResolverMap,
} from '../../resolvers/analysis/resolver-map.js';
import { parseSourceFile, type SourceFile } from '../../typescript/source-file.js';
import type { LoadMessage } from './load-child.js';

const CHILD_SCRIPT = 'dist/load-child.js';
const UNKNOWN_CODE = {
  layers: [],
  functions: [],
  value: { kind: 'nothing' } as const,
  isStub: false,
  isUncertain: false,
};

/** True if a function's source text is a stub. The text is parsed as an expression, and then as a method. */
function isStubText(text: string): boolean {
  if (!/not implemented/i.test(text)) return false;
  return [`({ T: { f: ${text} } })`, `({ T: { ${text} } })`].some((wrapped) => {
    const file = parseSourceFile({ path: '', text: wrapped }, 'loaded.js');
    const [statement] = file.body;
    if (statement?.type !== 'ExpressionStatement') return false;
    const map = toResolverMap(evaluate(statement.expression, { file, bindings: new Map() }));
    return [...map.types.get('T')!.fields.values()].flat().some(({ isStub }) => isStub);
  });
}

/** Runs the entry and returns its resolvers. `staticMap` supplies positions, and stubs inside the user's wrappers. */
export async function loadResolvers(
  root: string,
  entry: SourceFile,
  staticMap: StaticResolverMap,
  diagnostics: Diagnostic[],
): Promise<StaticResolverMap | undefined> {
  const loaded = await importInChildProcess<LoadMessage>(CHILD_SCRIPT, root, entry.absolute, ['resolvers', 'failure']);
  if ('failure' in loaded) {
    // Join the lines, because the terminal reporter would print a line break in a message as a control character.
    const reason = loaded.failure.replace(/\s*\n\s*/g, ' ');
    return void diagnostics.push(diagnose(loadFailed(entry.path, reason), entry.path));
  }

  const map: StaticResolverMap = emptyMap();
  for (const [type, field, sources] of loaded.resolvers) {
    const position = dynamicCodeForType(staticMap, type)[0] ?? { file: entry, start: 0 };
    const known = fieldResolvers(staticMap, { type, field });
    const resolvers = known.length > 0 ? known : [{ type, field, key: position, code: position, ...UNKNOWN_CODE }];
    const loadedAsStub = !resolvers.some(({ isStub }) => isStub) && sources.some(isStubText);
    if (!map.types.has(type)) map.types.set(type, { key: position, fields: new Map(), dynamicAt: [] });
    const definitions = resolvers.map((each) => ({ ...each, isUncertain: false, isStub: each.isStub || loadedAsStub }));
    map.types.get(type)!.fields.set(field, definitions);
  }
  return map;
}
