// How long tsc takes over GitHub's schema and a resolver for each root field: our strict models against the peer's
// types, and one strict mode against the other.
import {
  buildSchema,
  getNullableType,
  isAbstractType,
  isEnumType,
  isListType,
  isNonNullType,
  isObjectType,
} from 'graphql';
import { join } from 'node:path';
import { alternate, OURS, PEER, printTable, ratio, ROOT, runNode, scratchProject, time } from './measure.js';
import { githubProject } from './workload.js';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
const TSCONFIG = {
  compilerOptions: {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    skipLibCheck: true,
    noEmit: true,
    types: ['node'],
  },
};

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

const { files, whole } = githubProject({ config: { strict: true } });
const map = resolverMap(buildSchema(whole));
// Both sides load Yoga's types, as any server on it does.
const head = "import type { YogaInitialContext } from 'graphql-yoga';\ndeclare function unreachable(): never;\n";
const ours = scratchProject({
  ...files,
  'tsconfig.json': TSCONFIG,
  'src/resolvers.ts': `${head}import { Axolotl } from 'axolotl-codegen/runtime';
      import { graphqlYogaAdapter } from 'axolotl-codegen/yoga';
      import type { Models } from './models.js';
      export default Axolotl(graphqlYogaAdapter)<Models>().createResolvers(${map});`,
});
const peer = scratchProject({
  'schema.graphql': whole,
  'tsconfig.json': TSCONFIG,
  'codegen.json': {
    schema: 'schema.graphql',
    generates: { 'src/types.ts': { plugins: ['typescript', 'typescript-resolvers'] } },
  },
  'src/resolvers.ts': `${head}import type { Resolvers } from './types.js';
      export const resolvers: Resolvers<YogaInitialContext> = ${map};`,
});
runNode(ours, [OURS, 'build']);
runNode(peer, [PEER]);

/** The schema in 20 modules, with all that `resolvers` scaffolds. */
function scaffolded(strict) {
  const dir = scratchProject({
    ...githubProject({ modules: 20, config: { strict } }).files,
    'tsconfig.json': TSCONFIG,
  });
  runNode(dir, [OURS, 'resolvers']);
  return dir;
}

/** Instantiations are counted too: unlike the time, they do not vary with the machine's load. */
function row(workload, dir, baselineName, baselineDir) {
  const counts = [];
  const [a, b] = alternate(
    [dir, baselineDir].map((cwd, index) => () => {
      const run = runNode(cwd, [TSC, '--extendedDiagnostics']);
      counts[index] = Number(/^Instantiations:\s+(\d+)/m.exec(run.stdout)[1]).toLocaleString('en');
      return run;
    }),
  );
  return [workload, baselineName, time(b.ms), time(a.ms), ratio(a.ms, b.ms, 1), `${counts[1]} / ${counts[0]}`];
}

printTable(
  'Type checking',
  ['Workload', 'Against', 'Its time', 'Ours', 'Ratio', 'Instantiations (its / ours)'],
  [
    row("tsc on GitHub's schema and 278 resolvers", ours, 'typescript-resolvers', peer),
    row('tsc on it in 20 modules with stubs, `"supergraph"`', scaffolded('supergraph'), '`true`', scaffolded(true)),
  ],
);
