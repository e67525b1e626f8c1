import { join, sep } from 'node:path';
import { diagnose } from '../../diagnostics/diagnostic.js';
import { hiddenFromScaffold } from '../../diagnostics/messages/resolvers.js';
import { render } from '../../emitters/template.js';
import { quote } from '../../emitters/typescript.js';
import { placeOf, type Site } from '../../parser/code-file.js';
import {
  implementationsIn,
  isOpen,
  openFor,
  subjectOf,
  type Implementation,
  type ResolverMap,
} from '../code/resolver-map.js';
import type { MarkedField } from '../schema-fields.js';
import type { Names } from './names.js';
import { specifier, unitFinder, type Changes, type Unit, type Workspace } from './workspace.js';
import { addTo } from '../../lists.js';

const USE_PARAMETERS = 'void [parent, details, ctx, args];';
const TEMPLATES = ['resolvers/stub.ts', 'resolvers/subscription-stub.ts'];

/** What is left of a stub when all that a formatter or a change of settings may alter is taken out. */
function essence(text: string): string {
  const withoutImports = text.replace(
    /^import \{\s*create(Resolvers|SubscriptionHandler),?\s*\} from (['"]).*?\2/gm,
    '',
  );
  return withoutImports.replace(/[\s;,'"]/g, '').replace(USE_PARAMETERS.replace(/[\s;,]/g, ''), '');
}

function isUntouched(text: string, { type, field }: Implementation): boolean {
  const slots = { type, field, axolotl: "''", runtime: "''", useParameters: [] };
  return TEMPLATES.some((template) => essence(render(template, slots)) === essence(text));
}

/** The stubs that nobody has edited, and whose field is gone, unmarked, or by now implemented in the same module. */
export function needlessStubs(
  { found, units, config }: Workspace,
  marked: ReadonlyMap<string, MarkedField>,
): Set<string> {
  const unitOf = unitFinder(units);
  const implementedIn = new Map<string, string[]>();
  for (const { path, own } of found.files) {
    for (const real of own.filter(({ stub }) => !stub)) addTo(implementedIn, subjectOf(real), path);
  }

  const needless = found.files.filter(({ path, own: [resolver] }) => {
    const unit = unitOf(path);
    if (!unit || !resolver?.stub) return false;
    const subject = subjectOf(resolver);
    const replaced = implementedIn
      .get(subject)
      ?.some((other) => !config.federated || other.startsWith(unit.folder + sep));
    const needed = marked.get(subject)?.modules.includes(unit.module) && !replaced;
    return !needed && isUntouched(resolver.key.file.text, resolver);
  });
  return new Set(needless.map(({ path }) => path));
}

function stubText(workspace: Workspace, unit: Unit, path: string, { type, field }: MarkedField): string {
  const { index, supergraph, packages } = workspace;
  const forbidsUnused = /"noUnused(Parameters|Locals)"\s*:\s*true/.test(
    index.textOnDisk(join(index.root, 'tsconfig.json')) ?? '',
  );
  return render(TEMPLATES[supergraph.roots.get('subscription')?.name.value === type ? 1 : 0], {
    type,
    field,
    axolotl: specifier(workspace, path, unit.axolotl),
    runtime: quote(packages.runtime),
    useParameters: forbidsUnused ? [USE_PARAMETERS] : [],
  });
}

/**
 * A stub for each marked field that nothing implements.
 * @param entries what the project's entries and aggregators serve
 */
export function newStubs(
  workspace: Workspace,
  marked: ReadonlyMap<string, MarkedField>,
  entries: readonly ResolverMap[],
  needless: ReadonlySet<string>,
  names: Names,
): Changes {
  const { found, units, diagnostics } = workspace;
  const maps = [...found.files.flatMap(({ exported }) => exported.map(({ map }) => map)), ...entries];
  const known = [...maps.flatMap(implementationsIn), ...found.files.flatMap(({ own }) => own)];
  const implemented = new Set(known.filter(({ key }) => !needless.has(key.file.absolute)).map(subjectOf));
  const open = maps.filter(isOpen);
  const unitOf = new Map(units.map((unit) => [unit.module, unit]));

  const stubs: Changes = new Map();
  const hidden = new Map<Site, string[]>();
  for (const [subject, wanted] of marked) {
    if (implemented.has(subject)) continue;
    // A stub could take the place of a resolver that only running the code would show.
    const computed = open.map((map) => openFor(map, wanted.type)).find(Boolean);
    if (computed) {
      addTo(hidden, computed, subject);
      continue;
    }
    const unit = unitOf.get(wanted.modules[0])!;
    const path = names.stub(names.typeFolder(unit.resolversFolder, wanted.type), wanted.field);
    stubs.set(path, stubText(workspace, unit, path, wanted));
  }
  for (const [site, fields] of hidden) diagnostics.push(diagnose(hiddenFromScaffold(fields), placeOf(site)));
  return stubs;
}
