import { posix } from 'node:path';
import { FIELDS, GUARD, moduleOf, MODULES, SHARED_FIELD, SINGLE, TYPES } from './history-world.js';
import { importsOf, isAggregator, load, relocated, resolversIn, specifierOf } from './what-runs.js';

// Each edit does what a user might, and says what it did. One that finds nothing to work on returns nothing.

const FOLDERS = [...TYPES.map((type) => `resolvers/${type}`), 'resolvers', 'resolvers/misc', 'lib'];

const pathsIn = (world, holds) => [...world.files].filter(([path, text]) => holds(path, text)).map(([path]) => path);
const hasResolvers = (path, text) => !isAggregator(path) && text.includes('export default');
const answerOf = (field) => (field.startsWith(SHARED_FIELD) ? "({ id: '1' })" : "'done'");
const freeName = (world, die) => die.pick(FIELDS.filter((field) => !world.fields.has(field)));
const someField = (world, die) => die.pick([...world.fields.keys()]);

/** Most files sit in the folder of one of their types. Names fall on both sides of the stubs' in the alphabet. */
function newPath(world, die, module, type) {
  const folder = type && die.chance(60) ? `resolvers/${type}` : die.pick(FOLDERS);
  return `${module}/${folder}/${die.pick(['_', 'own-', 'z-'])}${world.steps.length}.ts`;
}

function resolverFile(path, imports, fields, resolverOf, firstOf = () => []) {
  const types = [...new Set(fields.map((field) => field.split('.')[0]))].map((type) => {
    const own = fields.filter((field) => field.startsWith(type)).flatMap(resolverOf);
    return `  ${type}: { ${[...firstOf(type), ...own].join(', ')} },\n`;
  });
  const lines = [['{ createResolvers }', `${moduleOf(path)}/axolotl.ts`], ...imports].map(
    ([names, target]) => `import ${names} from '${specifierOf(path, target)}';\n`,
  );
  return `${lines.join('')}\nexport default createResolvers({\n${types.join('')}});\n`;
}

export function addField(world, die) {
  const field = freeName(world, die);
  if (!field) return;
  const isShared = die.chance(field === SHARED_FIELD ? 80 : 10);
  world.fields.set(
    field,
    isShared ? die.some(world.modules, Math.min(2, world.modules.length)) : [die.pick(world.modules)],
  );
  return `add ${field} to ${world.fields.get(field).join(' and ')}`;
}

function removeField(world, die) {
  const field = someField(world, die);
  if (world.fields.delete(field)) return `remove ${field}`;
}

export function rename(world, from, to) {
  world.fields.set(to, world.fields.get(from)).delete(from);
  return `rename ${from} to ${to}`;
}

function renameField(world, die) {
  const [from, to] = [someField(world, die), freeName(world, die)];
  if (from && to) return rename(world, from, to);
}

function moveField(world, die) {
  const field = someField(world, die);
  const module = field && die.pick(world.modules.filter((each) => `${world.fields.get(field)}` !== each));
  if (!module) return;
  world.fields.set(field, [module]);
  return `move ${field} to ${module}`;
}

function implementStub(world, die) {
  const path = die.pick(pathsIn(world, (_, text) => text.includes('Not implemented')));
  if (!path) return;
  const text = world.files
    .get(path)
    .replace(/throw .*Not implemented: ([\w.]+).*/, (_, field) => `return ${answerOf(field)};`);
  world.write(path, text);
  return `implement ${path}`;
}

function writeFile(world, die) {
  const module = die.pick(world.modules);
  const declared = [...world.fields.keys()].filter((field) => world.fields.get(field).includes(module));
  const fields = die
    .shuffle(declared.length > 0 && die.chance(80) ? declared : FIELDS)
    .slice(0, die.pick([1, 1, 2, 3]));
  const path = newPath(world, die, module, fields[0].split('.')[0]);
  world.write(
    path,
    resolverFile(path, [], fields, (field) => `${field.split('.')[1]}: () => ${answerOf(field)}`),
  );
  return `write ${path} with ${fields.join(', ')}`;
}

/** The fields that a file defines, or none if it does not import. */
function fieldsIn(world, path) {
  const tools = [SINGLE, ...MODULES].map((module) => [
    `${module}/axolotl.ts`,
    'export const createResolvers = (map) => map;',
  ]);
  try {
    return resolversIn(load(new Map([...world.files, ...tools]), path)).map(([type, field]) => `${type}.${field}`);
  } catch {
    return [];
  }
}

function wrapFile(world, die) {
  const inner = die.pick(pathsIn(world, hasResolvers));
  const fields = inner ? fieldsIn(world, inner) : [];
  if (fields.length === 0) return;

  const path = newPath(world, die, moduleOf(inner), fields[0].split('.')[0]);
  const byHelper = die.chance(50);
  const wrapped = die.chance(70) ? fields : die.some(fields, 1);
  const wrap = (field) => (byHelper ? `guard(raw.${field})` : `(input, args) => raw.${field}(input, args)`);
  const text = resolverFile(
    path,
    [['raw', inner], ...(byHelper ? [['{ guard }', GUARD]] : [])],
    fields,
    (field) => (wrapped.includes(field) ? `${field.split('.')[1]}: ${wrap(field)}` : []),
    (type) => (wrapped.length < fields.length ? [`...raw.${type}`] : []),
  );
  world.write(path, text);

  const rewired = die.chance(60)
    ? pathsIn(world, (each, code) => isAggregator(each) && importsOf(each, code).includes(inner))
    : [];
  for (const each of rewired) {
    world.write(
      each,
      relocated(world.files.get(each), each, each, (target) => (target === inner ? path : target)),
      false,
    );
  }
  return `wrap ${wrapped.join(', ')} of ${inner} in ${path}${rewired.length > 0 ? ', and wire that in its place' : ''}`;
}

function copyFile(world, die) {
  const from = die.pick(pathsIn(world, (path, text) => world.mine.has(path) && hasResolvers(path, text)));
  if (!from) return;
  const module = die.pick(world.modules);
  const to = die.chance(50)
    ? from.replace(/\.ts$/, '.old.ts')
    : newPath(
        world,
        die,
        module,
        TYPES.find((type) => posix.dirname(from).endsWith(type)),
      );
  if (world.files.has(to)) return;
  const ownTools = (path) => (path.endsWith('/axolotl.ts') ? `${moduleOf(to)}/axolotl.ts` : path);
  world.write(to, relocated(world.files.get(from), from, to, ownTools));
  return `copy ${from} to ${to}`;
}

function emptyFile(world, die) {
  const path = die.pick(pathsIn(world, hasResolvers));
  if (!path) return;
  const text = world.files.get(path);
  const keepsCode = die.chance(40);
  world.lost.set(path, { text, isMine: world.mine.has(path) });
  world.write(path, keepsCode ? text.replace('export default', 'const unused =') : '');
  return `${keepsCode ? 'drop the export of' : 'empty'} ${path}`;
}

function deleteFile(world, die) {
  const path = die.pick(pathsIn(world, hasResolvers));
  if (!path) return;
  world.lost.set(path, { text: world.files.get(path), isMine: world.mine.has(path) });
  world.remove(path);
  return `delete ${path}`;
}

function deleteAggregator(world, die) {
  const path = die.pick(pathsIn(world, isAggregator));
  if (!path) return;
  world.remove(path);
  return `delete ${path}`;
}

function addModule(world, die) {
  if (!world.isFederated()) {
    if (!die.chance(40)) return;
    world.modules = MODULES.slice(0, 2);
    for (const field of world.fields.keys()) world.fields.set(field, [die.pick(world.modules)]);
    return 'split the schema into modules';
  }
  const module = die.pick(MODULES.filter((each) => !world.modules.includes(each)));
  if (!module) return;
  world.modules = die.shuffle([...world.modules, module]);
  world.removed.delete(module);
  const field = die.pick(FIELDS);
  world.fields.set(field, [...(world.fields.get(field) ?? []), module]);
  return `add the module ${module}, with ${field}`;
}

function removeModule(world, die) {
  if (world.modules.length < 2) return;
  const module = die.pick(world.modules);
  world.modules = world.modules.filter((each) => each !== module);
  world.removed.add(module);
  for (const [field, homes] of world.fields) {
    const left = homes.filter((each) => each !== module);
    if (left.length > 0) world.fields.set(field, left);
    else if (die.chance(30)) world.fields.set(field, [die.pick(world.modules)]);
    else world.fields.delete(field);
  }
  return `remove the module ${module}`;
}

/** Restores or deletes a file that cannot be imported. */
export function fix(world, die, path) {
  const lost = [path, ...importsOf(path, world.files.get(path))].find(
    (each) => world.lost.has(each) && !world.files.get(each)?.includes('export'),
  );
  if (!lost || die.chance(50)) {
    world.remove(path);
    return `delete ${path}`;
  }
  const { text, isMine } = world.lost.get(lost);
  world.lost.delete(lost);
  world.mine.delete(lost);
  world.write(lost, text, isMine);
  return `restore ${lost}`;
}

/** Each edit, as many times as it is likely. */
export const EDITS = [
  [3, addField],
  [2, removeField],
  [1, renameField],
  [2, moveField],
  [4, implementStub],
  [4, writeFile],
  [4, wrapFile],
  [3, copyFile],
  [1, emptyFile],
  [1, deleteFile],
  [1, deleteAggregator],
  [1, addModule],
  [1, removeModule],
].flatMap(([weight, edit]) => Array(weight).fill(edit));
