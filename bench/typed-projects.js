// Projects with resolvers for both tools: ours in src/, and the same fields for typescript-resolvers in peer/.
import {
  buildSchema,
  getNullableType,
  isAbstractType,
  isEnumType,
  isListType,
  isNonNullType,
  isObjectType,
} from 'graphql';
import { OURS, runNode, writeFiles } from './measure.js';
import { contest } from './projects.js';
import { githubProject } from './workload.js';

const compilerOptions = {
  strict: true,
  module: 'nodenext',
  target: 'es2022',
  skipLibCheck: true,
  noEmit: true,
  types: ['node'],
};
const TSCONFIGS = { 'src/tsconfig.json': { compilerOptions }, 'peer/tsconfig.json': { compilerOptions } };
// Both sides load Yoga's types, as any server on it does.
const IMPORT_CONTEXT = "import type { YogaInitialContext } from 'graphql-yoga';";

const peerStub = (type, field) => `${IMPORT_CONTEXT}
import type { ${type}Resolvers } from '../types.js';

export const resolver: NonNullable<${type}Resolvers<YogaInitialContext>['${field}']> = async (parent, args, context) => {
  throw new Error('Not implemented');
};
`;

/** A file for each root field, and one that gathers them in a resolver map. */
function peerStubs(schema) {
  const [files, imports, entries] = [{}, [], []];
  for (const root of [schema.getQueryType(), schema.getMutationType()]) {
    const fields = Object.keys(root.getFields());
    for (const field of fields) {
      files[`peer/${root.name}/${field}.ts`] = peerStub(root.name, field);
      imports.push(`import { resolver as ${root.name}_${field} } from './${root.name}/${field}.js';`);
    }
    entries.push(`${root.name}: { ${fields.map((field) => `${field}: ${root.name}_${field}`).join(', ')} }`);
  }
  const map = `${IMPORT_CONTEXT}
    import type { Resolvers } from './types.js';
    ${imports.join('\n')}
    export default { ${entries.join(', ')} } satisfies Resolvers<YogaInitialContext>;`;
  return { ...files, 'peer/resolvers.ts': map };
}

/** GitHub's schema in 20 modules with `"strict": "supergraph"`, and a stub for each root field. */
export function projectWithStubs() {
  const { files, whole } = githubProject({ modules: 20, config: { strict: 'supergraph' } });
  const project = contest(files);
  runNode(project.dir, [OURS, 'resolvers']);
  writeFiles(project.dir, { ...TSCONFIGS, ...peerStubs(buildSchema(whole)) });
  return project;
}

/** An object literal with each field of the type, whose own objects are empty lists, nulls or `unreachable()`. */
function sample(type, nested = false) {
  const bare = getNullableType(type);
  if (nested && !isNonNullType(type)) return 'null';
  if (isListType(bare)) return '[]';
  if (isEnumType(bare) || isAbstractType(bare) || (nested && isObjectType(bare))) return 'unreachable()';
  if (bare.name === 'Query') return 'unreachable()';
  if (!isObjectType(bare)) return { Int: '1', Float: '1', Boolean: 'true' }[bare.name] ?? "'text'";
  return `{ ${Object.values(bare.getFields())
    .map((field) => `${field.name}: ${sample(field.type, true)}`)
    .join(', ')} }`;
}

function resolverMap(schema) {
  const roots = [schema.getQueryType(), schema.getMutationType()].map((root) => {
    const fields = Object.values(root.getFields()).map(({ name, args, type }) => {
      const reads = args.map((argument) => `void args.${argument.name};`).join(' ');
      return `    ${name}: async (_, args) => { ${reads} return ${sample(type)}; },\n`;
    });
    return `  ${root.name}: {\n${fields.join('')}  },\n`;
  });
  return `{\n${roots.join('')}}`;
}

/** GitHub's schema in one file with `"strict": true`, and one map whose resolvers read arguments and return values. */
export function projectWithOneMap() {
  const { files, whole } = githubProject({ config: { strict: true } });
  const map = resolverMap(buildSchema(whole));
  const head = `${IMPORT_CONTEXT}\ndeclare function unreachable(): never;`;
  return contest({
    ...files,
    ...TSCONFIGS,
    'src/resolvers.ts': `${head}
      import { Axolotl } from 'axolotl-codegen/runtime';
      import { graphqlYogaAdapter } from 'axolotl-codegen/yoga';
      import type { Models } from './models.js';
      export default Axolotl(graphqlYogaAdapter)<Models>().createResolvers(${map});`,
    'peer/resolvers.ts': `${head}
      import type { Resolvers } from './types.js';
      export const resolvers: Resolvers<YogaInitialContext> = ${map};`,
  });
}
