// Turns GitHub's published schema into projects of any size, for the benchmarks and the round-trip test.
import { buildASTSchema, isSpecifiedScalarType, parse, print, visit } from 'graphql';
import { readFileSync } from 'node:fs';

const SOURCE = new URL('../node_modules/@octokit/graphql-schema/schema.graphql', import.meta.url);
const ROOTS = ['Query', 'Mutation'];
const MARK = { kind: 'Directive', name: { kind: 'Name', value: 'resolver' }, arguments: [] };

const nameOf = (node) => node.name.value;
const printAll = (definitions) => `${print({ kind: 'Document', definitions })}\n`;

export const githubSchema = () => readFileSync(SOURCE, 'utf8');

/** The schema with each field once, root fields marked `@resolver`, and `copies` sets of its types. */
function enlarge(copies) {
  const document = parse(githubSchema(), { noLocation: true });
  const schema = buildASTSchema(document, { assumeValid: true });
  const keepsName = (name) => ROOTS.includes(name) || isSpecifiedScalarType(schema.getType(name));
  const directives = document.definitions.filter(({ kind }) => kind === 'DirectiveDefinition');
  const types = new Map(
    ROOTS.map((value) => [value, { kind: 'ObjectTypeDefinition', name: { kind: 'Name', value }, fields: [] }]),
  );

  for (let copy = 0; copy < copies; copy++) {
    const suffixed = (node) => ({ ...node, name: { kind: 'Name', value: nameOf(node) + (copy ? `_${copy}` : '') } });
    for (const definition of document.definitions.filter((node) => !directives.includes(node))) {
      const type = visit(definition, {
        NamedType: { leave: (node) => (keepsName(nameOf(node)) ? node : suffixed(node)) },
      });
      const fields = type.fields && [...new Map(type.fields.map((field) => [nameOf(field), field])).values()];
      if (!ROOTS.includes(nameOf(type))) types.set(nameOf(suffixed(type)), { ...suffixed(type), fields });
      else
        types
          .get(nameOf(type))
          .fields.push(...fields.map((field) => ({ ...suffixed(field), directives: [...field.directives, MARK] })));
    }
  }
  return { directives: [...directives, ...parse('directive @resolver on FIELD_DEFINITION').definitions], types };
}

function referencesOf(node) {
  const names = [];
  visit(node, { NamedType: (type) => void names.push(nameOf(type)) });
  return names;
}

/** A module declares every name that it uses, as other generators require: of a foreign object, just one field. */
function moduleOf({ directives, types }, index, count) {
  const isMine = (_, position) => position % count === index;
  const own = new Map([...types].filter(([name]) => !ROOTS.includes(name)).filter(isMine));
  for (const root of ROOTS) {
    const fields = types.get(root).fields.filter(isMine);
    if (fields.length > 0) own.set(root, { ...types.get(root), fields });
  }
  const wanted = new Set([...directives, ...own.values()].flatMap(referencesOf));
  for (const name of wanted) {
    let type = types.get(name);
    if (!type || own.has(name)) continue;
    if (type.kind === 'ObjectTypeDefinition' || type.kind === 'InterfaceTypeDefinition') {
      const plain = type.fields.find((field) => !referencesOf(field).some((used) => types.has(used)));
      type = { ...type, description: undefined, directives: [], fields: [plain ?? type.fields[0]] };
    }
    own.set(name, type);
    for (const next of referencesOf(type)) wanted.add(next);
  }
  return printAll([...directives, ...own.values()]);
}

/** The files of a project, and the schema that its modules add up to. */
export function githubProject({ modules = 1, copies = 1, config = {} } = {}) {
  const schema = enlarge(copies);
  const whole = printAll([...schema.directives, ...schema.types.values()]);
  if (modules === 1) return { whole, files: { 'axolotl.json': JSON.stringify(config), 'schema.graphql': whole } };

  const federation = Array.from({ length: modules }, (_, index) => ({
    schema: `src/m${index}/schema.graphql`,
    models: `src/m${index}/models.ts`,
  }));
  const sources = federation.map((entry, index) => [entry.schema, moduleOf(schema, index, modules)]);
  return {
    whole,
    files: { 'axolotl.json': JSON.stringify({ ...config, federation }), ...Object.fromEntries(sources) },
  };
}
