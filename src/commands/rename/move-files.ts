// Moves the files and folders that are named after a type or a field, and updates their imports.
import type { Node } from 'oxc-parser';
import { isReservedWord } from '../../emitters/typescript.js';
import type { FolderEntry } from '../../input/paths.js';
import { basename, dirname, join } from '../../input/portable-path.js';
import { parseAggregator } from '../../resolvers/analysis/aggregator-syntax.js';
import { isUsableFileName } from '../../resolvers/scaffold/names.js';
import { walk, type SourceFile } from '../../typescript/source-file.js';
import type { Edits } from './edits.js';
import { stringOf } from './names-in-code.js';
import type { ProjectCode } from './read-code.js';
import type { Renaming } from './renaming.js';

/** Returns `me` for `me.ts` and for `me.guarded.ts`. */
const stemOf = (name: string): string => name.split('.')[0];

/** Plans the moves. Files stay where they are if the new name is taken, or if something among them is not code. */
function planMoves({ model, paths }: ProjectCode, renaming: Renaming, pinned: ReadonlySet<string>, edits: Edits): void {
  const { kind, oldName, newName, types } = renaming;
  if (!isUsableFileName(oldName) || !isUsableFileName(newName)) return;
  const { code, layout } = model.project;
  const movable = new Set(paths.filter((path) => !pinned.has(path) && path !== model.entry));

  /** Lists the files at or under an entry. A symlink is listed as undefined. */
  function filesOf(folder: string, entry: FolderEntry): (string | undefined)[] {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return code.disk.entries(path).flatMap((inner) => filesOf(path, inner));
    return [entry.isFile() ? path : undefined];
  }

  const folders = layout.modules.flatMap(({ resolversFolder }) =>
    kind === 'type' ? resolversFolder : [...types].map((type) => join(resolversFolder, type)),
  );
  for (const folder of folders) {
    const entries = code.disk.entries(folder);
    // Case is ignored, because some file systems ignore it.
    if (entries.some(({ name }) => stemOf(name).toLowerCase() === newName.toLowerCase())) continue;
    const files = entries.filter(({ name }) => stemOf(name) === oldName).flatMap((entry) => filesOf(folder, entry));
    if (!files.every((path): path is string => path !== undefined && movable.has(path))) continue;
    for (const path of files) edits.moves.set(path, join(folder, newName) + path.slice(join(folder, oldName).length));
  }
}

/** In an aggregator, renames an import that was named after its file, unless the new name would clash. */
function renameImportedName(file: SourceFile, source: Node, { oldName, newName }: Renaming, edits: Edits): void {
  const declaration = file.body.find((node) => node.type === 'ImportDeclaration' && node.source === source);
  const [imported] = declaration?.type === 'ImportDeclaration' ? declaration.specifiers : [];
  if (imported?.type !== 'ImportDefaultSpecifier' || imported.local.name !== oldName) return;
  if (isReservedWord(newName) || !parseAggregator(file)) return;
  const keys = new Set<Node>();
  const variables: Extract<Node, { type: 'Identifier' }>[] = [];
  let hasShorthand = false;
  walk(file.body, (node) => {
    if (node.type === 'Property') hasShorthand ||= node.shorthand;
    if (node.type === 'Property' && !node.computed) keys.add(node.key);
    else if (node.type === 'MemberExpression' && !node.computed) keys.add(node.property);
    else if (node.type === 'Identifier' && !keys.has(node)) variables.push(node);
  });
  if (hasShorthand || variables.some(({ name }) => name === newName)) return;
  for (const { name, start, end } of variables) if (name === oldName) edits.replace(file.absolute, start, end, newName);
}

/** Returns the strings in a file that may name another file: imports, and arguments such as that of `jest.mock`. */
function specifiersIn({ body }: SourceFile): Node[] {
  const found: Node[] = [];
  walk(body, (node) => {
    if ('source' in node && node.source) found.push(node.source);
    else if (node.type === 'CallExpression' && node.arguments.length > 0 && stringOf(node.arguments[0])?.includes('/'))
      found.push(node.arguments[0]);
  });
  return found;
}

/** @param pinned the files that must not move, because the config names them */
export function moveFiles(code: ProjectCode, renaming: Renaming, pinned: ReadonlySet<string>, edits: Edits): void {
  planMoves(code, renaming, pinned, edits);
  const { oldName, newName } = renaming;
  const index = code.model.project.code;
  for (const path of code.paths.filter((each) => edits.moves.size > 0 && index.text(each).includes(oldName))) {
    const file = index.file(path);
    for (const source of specifiersIn(file)) {
      const specifier = stringOf(source);
      const target = specifier?.includes(oldName) && index.resolveImport(path, specifier);
      if (!target || typeof target !== 'object' || !edits.moves.has(target.path)) continue;
      // A move renames one file or folder in place, so exactly one segment of the path changes.
      let [before, after] = [target.path, edits.pathAfter(target.path)];
      let below = 0;
      for (; basename(before) === basename(after); below++) [before, after] = [dirname(before), dirname(after)];
      const segments = specifier!.split('/');
      const omitsIndex = stemOf(basename(target.path)) === 'index' && stemOf(segments.at(-1)!) !== 'index';
      const at = segments.length - 1 - below + Number(omitsIndex);
      if (stemOf(segments[at] ?? '') !== oldName) continue;
      const start = source.start + 1 + segments.slice(0, at).reduce((sum, { length }) => sum + length + 1, 0);
      edits.replace(path, start, start + oldName.length, newName);
      renameImportedName(file, source, renaming, edits);
    }
  }
}
