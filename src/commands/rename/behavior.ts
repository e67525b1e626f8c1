// The safety check of a rename: describes what the project does, before and after, so that the two can be compared.
import { diagnose, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import { behaviorChanges, rootChanges, schemaChanges } from '../../diagnostics/messages/rename.js';
import { relativePath } from '../../input/paths.js';
import { allResolvers, type ResolverDefinition } from '../../resolvers/analysis/resolver-map.js';
import { fieldsOf } from '../../sdl/nodes.js';
import { placeOf, type SourcePosition } from '../../typescript/source-file.js';
import type { Edits } from './edits.js';
import type { ProjectCode } from './read-code.js';
import { renamedCoordinate, type Renaming } from './renaming.js';

/** One thing that is true of a project, such as the code that runs for a field. */
interface Fact {
  /** Equal before and after the rename, if the fact is unchanged. */
  id: string;
  /** What to report if the fact is true only before, or only after. */
  message: Message;
  position?: SourcePosition;
}

/**
 * Lists the schema's names, what each import refers to, and the code and guards of each field.
 * @param planned if given, names and positions are listed as they will be after these edits
 */
export function describeBehavior({ model, guards, paths }: ProjectCode, renaming: Renaming, planned?: Edits): Fact[] {
  const { schema, code, config } = model.project;
  const nameOf = (type: string, field?: string): string =>
    planned ? renamedCoordinate(renaming, type, field) : [type, field ?? []].flat().join('.');
  const pathOf = (path: string): string => planned?.pathAfter(path) ?? path;
  const idOf = ({ file: { absolute }, start }: SourcePosition): string =>
    `${pathOf(absolute)}:${planned?.offsetAfter(absolute, start) ?? start}`;
  const facts: Fact[] = [];
  const add = (id: unknown[], message: Message, position?: SourcePosition): void =>
    void facts.push({ id: JSON.stringify(id), message, position });

  for (const [operation, { name }] of schema.supergraph.roots) add([operation, nameOf(name.value)], rootChanges());
  const notRenamed = schemaChanges(renaming.coordinate);
  for (const [type, node] of schema.supergraph.types) {
    add(
      [
        nameOf(type),
        fieldsOf(node)
          .map(({ name }) => nameOf(type, name.value))
          .sort(),
      ],
      notRenamed,
    );
  }

  for (const path of paths) {
    const targets = [...code.importsOf(path), ...code.filesRunBy(path)].map((target) => pathOf(target.path));
    const subject = `what ${relativePath(config.root, path)} imports`;
    add([pathOf(path), targets, !code.file(path).error], behaviorChanges(subject));
  }

  function addResolvers(where: string, resolvers: readonly ResolverDefinition[]): void {
    const counts = new Map<string, number>();
    for (const { type, field, layers, key } of resolvers.filter((each) => schema.has(each))) {
      const name = nameOf(type, field);
      counts.set(name, (counts.get(name) ?? 0) + 1);
      add(
        [where, name, counts.get(name), layers.map(idOf)],
        behaviorChanges(`the code that runs for ${type}.${field}`),
        key,
      );
    }
  }
  // Each resolver's `layers` include its middleware and wrappers, so this compares those too.
  const servers = guards ? [guards.startup.entry, ...guards.startup.adapterCalls.map((call) => call.resolvers)] : [];
  [model.served, ...servers].forEach((map, index) => addResolvers(`map ${index}`, allResolvers(map)));
  // Compare unwired resolvers too, so that they still work when they are wired later.
  for (const [path, { definitions }] of model.files) addResolvers(pathOf(path), definitions);

  for (const resolver of servers.flatMap(allResolvers).filter((each) => schema.has(each))) {
    const { type, field, key } = resolver;
    const chains = guards!.serving(resolver).flatMap(({ resolvers }) => resolvers);
    const steps = chains.map((chain) => chain.steps.map(({ kind, position }) => `${kind} ${idOf(position)}`));
    add([nameOf(type, field), steps], behaviorChanges(`the guards of ${type}.${field}`), key);
  }
  for (const { position, fields } of guards?.guards ?? []) {
    for (const { type, field } of fields.filter((each) => schema.has(each)))
      add([idOf(position), nameOf(type, field)], behaviorChanges(`the guards of ${type}.${field}`), position);
  }
  return facts;
}

/** Reports the first fact that the rename would make false or, if there is none, the first that it would make true. */
export function compareBehavior(before: readonly Fact[], after: readonly Fact[]): Diagnostic[] {
  function onlyIn(facts: readonly Fact[], others: readonly Fact[]): Fact | undefined {
    const ids = new Set(others.map(({ id }) => id));
    return facts.find(({ id }) => !ids.has(id));
  }
  const changed = onlyIn(before, after) ?? onlyIn(after, before);
  return changed ? [diagnose(changed.message, changed.position && placeOf(changed.position))] : [];
}
