import { outputsOf, type ImportedType } from '../../config/config.js';
import { sourceFileOf } from '../../config/type-reference.js';
import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { contextFileMissing } from '../../diagnostics/messages/config.js';
import { suffixWith, withGlobals } from '../../emitters/models/imports.js';
import { isReservedWord, quote } from '../../emitters/typescript.js';
import { relativePath } from '../../input/paths.js';
import type { Project } from '../model/project.js';
import { specifier } from './packages.js';

/** What an `axolotl.ts` may import or declare beside its context type. */
const OWN_NAMES: ReadonlySet<string> = new Set(
  `Axolotl Directives Models Scalars YogaInitialContext adapter apolloServerWithContextAdapter applyMiddleware
  createDirectives createResolvers createScalars graphqlYogaWithContextAdapter typeDefs withContext withSchema`.split(
    /\s+/,
  ),
);

const isOwn = (name: string): boolean => OWN_NAMES.has(name);

/** From each export that the reference needs to its name in the file: its own, wherever that is free. */
function localNames({ name, alias, siblings = [] }: ImportedType): Map<string, string> {
  const locals = new Map<string, string>();
  for (const exported of new Set([name, ...siblings.map((sibling) => sibling.name)])) {
    const wanted = exported === name ? (alias ?? name) : exported;
    let local = isReservedWord(wanted) ? 'Context' : wanted;
    while (isOwn(local) || [...locals.values()].includes(local))
      local = `App${local[0].toUpperCase()}${local.slice(1)}`;
    locals.set(exported, local);
  }
  return locals;
}

/** The config's `context` as the file at `path` writes it, and the import that this takes. */
export function contextType(project: Project, path: string): { text: string; imports: string[] } | undefined {
  const type = project.config.context?.type;
  if (type?.kind !== 'import') return type && { text: withGlobals(type.text, isOwn), imports: [] };

  const locals = localNames(type);
  const head = locals.get(type.name)!;
  const clauses = [...locals].map(([name, local]) => (name === local ? name : `${name} as ${local}`));
  const names = type.name === 'default' && locals.size === 1 ? head : `{ ${clauses.join(', ')} }`;
  const from = type.isFile ? specifier(project, path, sourceFileOf(type.from) ?? type.from) : quote(type.from);
  const suffix = suffixWith(type, (name) => locals.get(name)!);
  return { text: head + withGlobals(suffix, isOwn), imports: [`import type ${names} from ${from};`] };
}

/** An error if a new `axolotl.ts` would import its context type from a file that is not there. */
export function missingContext({ config, code, layout }: Project): Diagnostic[] {
  const { context, root } = config;
  if (context?.type.kind !== 'import' || !context.type.isFile) return [];
  if (layout.modules.every(({ axolotl }) => code.textOnDisk(axolotl) !== undefined)) return [];
  const { from, name } = context.type;
  const outputs = outputsOf(config);
  if (sourceFileOf(from) ?? sourceFileOf(from, (path) => outputs.has(path))) return [];
  return [diagnose(contextFileMissing(relativePath(root, from), name), context.place)];
}
