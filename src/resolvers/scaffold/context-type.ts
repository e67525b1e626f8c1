import { outputPaths, type ImportedType } from '../../config/config.js';
import { resolveSourceFile } from '../../config/type-reference.js';
import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { contextFileMissing, contextNotUsed } from '../../diagnostics/messages/config.js';
import { placeAt } from '../../diagnostics/place.js';
import { printTypeArguments, qualifyGlobals } from '../../emitters/models/imports.js';
import { isReservedWord, quote } from '../../emitters/typescript.js';
import { relativePath } from '../../input/paths.js';
import type { Project } from '../model/project.js';
import { importSpecifier, runtimePackagesOf } from './packages.js';

/** Names that the `axolotl.ts` templates import or declare. The context type must not clash with them. */
const TEMPLATE_NAMES: ReadonlySet<string> = new Set(
  `Axolotl Directives Models Scalars YogaInitialContext adapter apolloServerWithContextAdapter applyMiddleware
  createDirectives createResolvers createScalars graphqlYogaWithContextAdapter typeDefs withContext withSchema`.split(
    /\s+/,
  ),
);

const isUsedByTemplate = (name: string): boolean => TEMPLATE_NAMES.has(name);

/** Maps each export that the context type uses to its local name. A clash adds a prefix: `Models` -> `AppModels`. */
function localNames({ name, alias, argumentImports = [] }: ImportedType): Map<string, string> {
  const locals = new Map<string, string>();
  for (const exported of new Set([name, ...argumentImports.map((sibling) => sibling.name)])) {
    const wanted = exported === name ? (alias ?? name) : exported;
    let local = isReservedWord(wanted) ? 'Context' : wanted;
    while (isUsedByTemplate(local) || [...locals.values()].includes(local))
      local = `App${local[0].toUpperCase()}${local.slice(1)}`;
    locals.set(exported, local);
  }
  return locals;
}

/** Prints the config's `context` type for use in the file at `path`, with the imports that it needs. */
export function printContextType(project: Project, path: string): { text: string; imports: string[] } | undefined {
  const type = project.config.context?.type;
  if (type?.kind !== 'import') return type && { text: qualifyGlobals(type.text, isUsedByTemplate), imports: [] };

  const locals = localNames(type);
  const typeName = locals.get(type.name)!;
  const clauses = [...locals].map(([name, local]) => (name === local ? name : `${name} as ${local}`));
  const names = type.name === 'default' && locals.size === 1 ? typeName : `{ ${clauses.join(', ')} }`;
  const from = type.isFile
    ? importSpecifier(project, path, resolveSourceFile(type.from) ?? type.from)
    : quote(type.from);
  const suffix = printTypeArguments(type, (name) => locals.get(name)!);
  return { text: typeName + qualifyGlobals(suffix, isUsedByTemplate), imports: [`import type ${names} from ${from};`] };
}

/** Returns an error if a new `axolotl.ts` would import its context type from a missing file. */
export function checkContextFile({ config, code, layout }: Project): Diagnostic[] {
  const { context, root } = config;
  if (context?.type.kind !== 'import' || !context.type.isFile) return [];
  if (layout.modules.every(({ axolotl }) => code.textOnDisk(axolotl) !== undefined)) return [];
  const { from, name } = context.type;
  const outputs = outputPaths(config);
  if (resolveSourceFile(from) ?? resolveSourceFile(from, (path) => outputs.has(path))) return [];
  return [diagnose(contextFileMissing(relativePath(root, from), name), context.place)];
}

/** Warns of each `axolotl.ts` that was written before the config had `context`. Such a file is never rewritten. */
export function checkContextIsUsed(project: Project): Diagnostic[] {
  const { config, code, layout } = project;
  if (!config.context) return [];
  const { adapter, contextAdapter } = runtimePackagesOf(project);
  return layout.modules.flatMap(({ axolotl }) => {
    const file = code.file(axolotl);
    const offset = file.text.lastIndexOf(adapter);
    if (offset < 0 || file.text.includes(contextAdapter)) return [];
    const replacement = `${contextAdapter}<${printContextType(project, axolotl)!.text}>()`;
    return diagnose(contextNotUsed(file.path, adapter, replacement), placeAt(file, offset, adapter.length));
  });
}
