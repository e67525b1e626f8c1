import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { loadFailed } from '../../diagnostics/messages/resolvers.js';
import { importInChildProcess } from '../../input/child-process.js';
import { evaluate } from '../../resolvers/analysis/evaluate.js';
import {
  dynamicCodeFor,
  emptyMap,
  resolverMapOf,
  resolversOf,
  type ResolverMap,
} from '../../resolvers/analysis/resolver-map.js';
import { parseSourceFile, type SourceFile } from '../../typescript/source-file.js';
import type { Loaded } from './load-child.js';

/** A function's text is an expression, or else a method. */
function isStubText(text: string): boolean {
  if (!/not implemented/i.test(text)) return false;
  return [`({ T: { f: ${text} } })`, `({ T: { ${text} } })`].some((wrapped) => {
    const file = parseSourceFile({ path: '', text: wrapped }, 'loaded.js');
    const [statement] = file.body;
    if (statement?.type !== 'ExpressionStatement') return false;
    const map = resolverMapOf(evaluate(statement.expression, { file, bindings: new Map() }));
    return [...map.types.get('T')!.fields.values()].flat().some(({ isStub: stub }) => stub);
  });
}

/** The resolvers that the entry really has. `read` supplies places, and stubs inside the user's own wrappers. */
export async function loadResolvers(
  root: string,
  entry: SourceFile,
  read: ResolverMap,
  diagnostics: Diagnostic[],
): Promise<ResolverMap | undefined> {
  const loaded = await importInChildProcess<Loaded>('dist/load-child.js', root, entry.absolute, [
    'resolvers',
    'failure',
  ]);
  if ('failure' in loaded) {
    // A message is one line, and the terminal would show a line end as a control character.
    const reason = loaded.failure.replace(/\s*\n\s*/g, ' ');
    return void diagnostics.push(diagnose(loadFailed(entry.path, reason), entry.path));
  }

  const map: ResolverMap = emptyMap();
  for (const [type, field, sources] of loaded.resolvers) {
    const position = dynamicCodeFor(read, type)[0] ?? { file: entry, start: 0 };
    const known = resolversOf(read, { type, field });
    const resolvers =
      known.length > 0
        ? known
        : [
            {
              type,
              field,
              key: position,
              code: position,
              layers: [],
              functions: [],
              isStub: false,
              isUncertain: false,
            },
          ];
    const unseenStub = !resolvers.some(({ isStub: stub }) => stub) && sources.some(isStubText);
    if (!map.types.has(type)) map.types.set(type, { key: position, fields: new Map(), dynamicAt: [] });
    map.types.get(type)!.fields.set(
      field,
      resolvers.map((resolver) => ({ ...resolver, isUncertain: false, isStub: resolver.isStub || unseenStub })),
    );
  }
  return map;
}
