import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Config } from '../../config/config.js';
import type { Message } from '../../diagnostics/diagnostic.js';
import { graphTooLarge, noSuchType } from '../../diagnostics/messages/graph.js';
import { closestName } from '../../diagnostics/suggest.js';
import { relativePath } from '../../input/paths.js';
import { dirname } from '../../input/portable-path.js';
import type { MergedModule, Supergraph } from '../../merger/supergraph.js';
import {
  argumentsOf,
  enumValuesOf,
  fieldsOf,
  interfacesOf,
  namedTypeOf,
  TYPE_KEYWORDS,
  unionMembersOf,
  type Field,
} from '../../sdl/nodes.js';
import { printType } from '../../sdl/print.js';
import { addTo, pluralize } from '../../utils/lists.js';
import { toMermaid, type Chart, type ChartEdge, type ChartNode } from './mermaid.js';

/** Returns the names of a field's type and of its arguments' types. */
function typesOfField(field: Field): string[] {
  return [field, ...argumentsOf(field)].map(({ type }) => namedTypeOf(type).name.value);
}

function referencedTypes(type: TypeDefinitionNode): string[] {
  const direct = [...interfacesOf(type), ...unionMembersOf(type)].map(({ name }) => name.value);
  return [...direct, ...fieldsOf(type).flatMap(typesOfField)];
}

/** Lists everything that a module can add to a type: interfaces, fields, enum values and union members. */
function listMembers(type: TypeDefinitionNode, printField = (field: Field): string => field.name.value): string[] {
  return [
    ...interfacesOf(type).map(({ name }) => `implements ${name.value}`),
    ...fieldsOf(type).map(printField),
    ...[...enumValuesOf(type), ...unionMembersOf(type)].map(({ name }) => name.value),
  ];
}

function addsMembers(declaration: TypeDefinitionNode, base: TypeDefinitionNode): boolean {
  const baseMembers = new Set(listMembers(base));
  return listMembers(declaration).some((member) => !baseMembers.has(member));
}

/** Charts a node per module, with at most one edge from one to another. Root types are shared, so they add no edges. */
function modulesChart({ modules, owningModules, roots }: Supergraph, names: readonly string[]): Chart {
  const rootNames = new Set([...roots.values()].map(({ name }) => name.value));
  const ownerOf = (type: string): MergedModule | undefined =>
    rootNames.has(type) ? undefined : owningModules.get(type);

  function nodeOf(module: MergedModule, index: number): ChartNode {
    const types = [...module.types.keys()].filter((type) => ownerOf(type) === module);
    const fields = [...module.types].flatMap(([name, type]) => (rootNames.has(name) ? fieldsOf(type) : []));
    const summary = `${pluralize(types.length, 'type')}, ${pluralize(fields.length, 'root field')}`;
    return { title: names[index], lines: [summary] };
  }

  function edgesOf(module: MergedModule, from: number): ChartEdge[] {
    const extended = new Map<MergedModule, string[]>();
    const used = new Map<MergedModule, string[]>();
    const referenced = new Set([...module.types.values()].flatMap(referencedTypes));
    for (const name of [...new Set([...module.types.keys(), ...referenced])].sort()) {
      const owner = ownerOf(name);
      const declaration = module.types.get(name);
      // A module that declares a scalar itself does not depend on the scalar's owning module.
      if (!owner || owner === module || declaration?.kind === Kind.SCALAR_TYPE_DEFINITION) continue;
      addTo(declaration && addsMembers(declaration, owner.types.get(name)!) ? extended : used, owner, name);
    }
    return modules.flatMap((owner, to) => {
      const lines = [
        { verb: 'extends', names: extended.get(owner) ?? [], noun: 'type' },
        { verb: 'uses', names: used.get(owner) ?? [], noun: 'type' },
      ].filter((line) => line.names.length > 0);
      return lines.length > 0 ? { from, to, thick: extended.has(owner), lines } : [];
    });
  }

  return { nodes: modules.map(nodeOf), edges: modules.flatMap(edgesOf) };
}

/** Charts a node per type, except scalars. Used for a single module, which has no module dependencies to show. */
function typesChart(supergraph: Supergraph): Chart {
  const types = [...supergraph.types.values()].filter(({ kind }) => kind !== Kind.SCALAR_TYPE_DEFINITION);
  const indexes = new Map(types.map(({ name }, index) => [name.value, index]));

  const edges = types.flatMap((type, from): ChartEdge[] => {
    const fields = new Map<string, string[]>();
    for (const field of fieldsOf(type)) {
      for (const target of new Set(typesOfField(field))) addTo(fields, target, field.name.value);
    }
    const relations = [
      ...interfacesOf(type).map(({ name }) => ({ target: name.value, thick: true, line: 'implements' })),
      ...unionMembersOf(type).map(({ name }) => ({ target: name.value, thick: true, line: 'may be' })),
      ...[...fields].map(([target, names]) => ({ target, thick: false, line: { names, noun: 'field' } })),
    ];
    return relations.flatMap(({ target, thick, line }) => {
      const to = indexes.get(target);
      return to === undefined ? [] : { from, to, thick, lines: [line] };
    });
  });
  return {
    nodes: types.map(({ kind, name }) => ({ title: `${TYPE_KEYWORDS[kind]} ${name.value}`, lines: [] })),
    edges,
  };
}

/** Charts one type. Each module that declares the type gets a node that lists the members it declares. */
function fieldsChart({ modules, owningModules }: Supergraph, names: string[], type: TypeDefinitionNode): Chart {
  const name = type.name.value;
  const owner = owningModules.get(name);
  const base = owner?.types.get(name) ?? type;
  const chart: Chart = { nodes: [{ title: `${TYPE_KEYWORDS[type.kind]} ${name}`, lines: [] }], edges: [] };
  modules.forEach((module, index) => {
    const declaration = module.types.get(name);
    if (!declaration) return;
    const verb = module === owner ? 'defines' : addsMembers(declaration, base) ? 'extends' : 'repeats';
    chart.edges.push({ from: chart.nodes.length, to: 0, thick: module === owner, lines: [verb] });
    const lines = listMembers(declaration, (field) => `${field.name.value}: ${printType(field.type)}`);
    chart.nodes.push({ title: names[index], lines });
  });
  return chart;
}

/** Names each module after the folder of its models file, or after the file if the folder is shared or is the root. */
function moduleNames({ root, modules, federated, schema }: Config): string[] {
  if (!federated && schema) return [relativePath(root, schema)];
  const folders = modules.map(({ models }) => dirname(models));
  return folders.map((folder, index) => {
    const hasOwnFolder = folder !== root && folders.indexOf(folder) === folders.lastIndexOf(folder);
    return relativePath(root, hasOwnFolder ? folder : modules[index].models);
  });
}

interface Drawing {
  mermaid?: string;
  messages: Message[];
}

function render(chart: Chart, isSingleType: boolean): Drawing {
  const { text, excesses } = toMermaid(chart);
  return { mermaid: text, messages: excesses.length > 0 ? [graphTooLarge(excesses, isSingleType)] : [] };
}

/** Draws the type `typeName` if it is given, and otherwise the whole project. */
export function drawGraph(config: Config, supergraph: Supergraph, typeName: string | undefined): Drawing {
  const names = moduleNames(config);
  if (typeName === undefined) {
    return render(supergraph.modules.length > 1 ? modulesChart(supergraph, names) : typesChart(supergraph), false);
  }
  const type = supergraph.types.get(typeName);
  if (!type) return { messages: [noSuchType(typeName, closestName(typeName, supergraph.types.keys()))] };
  return render(fieldsChart(supergraph, names, type), true);
}
