// Finds dynamic code that may use the old name. Static analysis cannot follow such code, so the comparison in
// behavior.ts would miss it.
import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { comparesName, dynamicResolvers, dynamicSelection } from '../../diagnostics/messages/rename.js';
import { evaluate } from '../../resolvers/analysis/evaluate.js';
import { findCalls } from '../../resolvers/analysis/find-calls.js';
import { isTestFile } from '../../resolvers/analysis/find-sources.js';
import { readSelection } from '../../resolvers/analysis/side-effects.js';
import { asObject } from '../../resolvers/analysis/values.js';
import { findDynamicCode } from '../../resolvers/model/dynamic-code.js';
import { isOurMiddleware } from '../../resolvers/model/project-guards.js';
import { placeOf, staticName, walk, type SourceFile } from '../../typescript/source-file.js';
import type { Edits } from './edits.js';
import { stringOf } from './names-in-code.js';
import type { ProjectCode } from './read-code.js';
import { renamedCoordinate, type Renaming } from './renaming.js';

function inResolverMaps({ model, guards }: ProjectCode, { kind, oldName, types, coordinate }: Renaming): Diagnostic[] {
  const maps = [model.served, ...(guards?.startup.adapterCalls.map(({ resolvers }) => resolvers) ?? [])];
  const positions = [...types]
    .filter(model.project.schema.takesResolvers)
    .flatMap((type) =>
      maps.flatMap((map) =>
        kind === 'type' ? map.dynamicAt : (findDynamicCode(model, { type, field: oldName }, map) ?? []),
      ),
    );
  return positions.slice(0, 1).map((position) => diagnose(dynamicResolvers(coordinate), placeOf(position)));
}

function inSelections({ model: { project } }: ProjectCode, file: SourceFile, renaming: Renaming): Diagnostic[] {
  if (!file.text.includes('applyMiddleware') || ![...renaming.types].some(project.schema.takesResolvers)) return [];
  return findCalls(project.code.load(file.absolute).scope, /^applyMiddleware$/).flatMap((call) => {
    if (!isOurMiddleware(project, call)) return [];
    const node = call.node.arguments[2];
    const selection = readSelection(node, call.scope);
    const isComputed =
      asObject(evaluate(node, call.scope)).dynamicAt.length > 0 ||
      (renaming.kind === 'field' && [...renaming.types].some((type) => selection.isDynamicFor(type)));
    return isComputed ? diagnose(dynamicSelection(renaming.coordinate), placeOf({ file, start: node.start })) : [];
  });
}

/** Finds the old name in a guard such as `if (info.fieldName === 'me')`, which would silently stop guarding. */
function inComparisons(file: SourceFile, renaming: Renaming, edits: Edits): Diagnostic[] {
  const { kind, oldName, newName, coordinate } = renaming;
  const readsNames = kind === 'type' ? /\b(parentType|returnType)\b/ : /\bfieldName\b/;
  if (!file.text.includes(oldName) || !readsNames.test(file.text)) return [];
  const strings = new Map<string, number>();
  walk(file.body, (node) => {
    const text = node.type === 'Property' && !node.computed ? staticName(node.key) : stringOf(node);
    if (text && !edits.covers(file.absolute, node.start + 1) && !edits.covers(file.absolute, node.start))
      strings.set(text, node.start);
  });
  return [...strings].flatMap(([text, start]) => {
    const [, type, field] = /^(\w+)\.(\w+)$/.exec(text) ?? [];
    const after = type ? renamedCoordinate(renaming, type, field) : text === oldName ? newName : text;
    return strings.has(after) ? [] : diagnose(comparesName(coordinate, after), placeOf({ file, start }));
  });
}

export function findDynamicNames(code: ProjectCode, renaming: Renaming, edits: Edits): Diagnostic[] {
  const { config, code: index } = code.model.project;
  const files = code.paths.filter((path) => !isTestFile(config, path)).map((path) => index.file(path));
  return [
    ...inResolverMaps(code, renaming),
    ...files.flatMap((file) => [...inSelections(code, file, renaming), ...inComparisons(file, renaming, edits)]),
  ];
}
