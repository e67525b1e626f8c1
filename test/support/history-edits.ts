import { posix } from 'node:path';
import {
  FIELDS,
  GUARD,
  moduleOf,
  MODULES,
  returnsObject,
  SHARED_FIELD,
  SHARED_MUTATION,
  SINGLE,
  TYPES,
} from './history-world.js';
import { importsOf, isAggregator, load, relocated, resolversIn, SERVER, specifierOf } from './what-runs.js';

// Each edit does what a user might, and says what it did. One that finds nothing to work on returns nothing.

const FOLDERS = [...TYPES.map((type) => `resolvers/${type}`), 'resolvers', 'resolvers/misc', 'lib'];

const pathsIn = (world, holds) => [...world.files].filter(([path, text]) => holds(path, text)).map(([path]) => path);
const exportsMap = (path, text) => !isAggregator(path) && text.includes('export default');
const isBarrel = (path, text) => exportsMap(path, text) && importsOf(path, text).some(isAggregator);
const hasResolvers = (path, text) => exportsMap(path, text) && !isBarrel(path, text);
/** True for a file with middleware or wrappers. */
export const isGuardFile = (path, text) => /applyMiddleware\(|\braw\./.test(text);
const aggregatorOf = (module) => `${module}/resolvers/resolvers.ts`;
const answerOf = (field) => (returnsObject(field) ? "({ id: '1' })" : "'done'");
const freeName = (world, die) => die.pick(FIELDS.filter((field) => !world.fields.has(field)));
const someField = (world, die) => die.pick([...world.fields.keys()]);

/** Most files sit in the folder of one of their types. Names fall on both sides of the stubs' in the alphabet. */
function newPath(world, die, module, type) {
  const folder = type && die.chance(60) ? `resolvers/${type}` : die.pick(FOLDERS);
  return `${module}/${folder}/${die.pick(['_', 'own-', 'z-'])}${world.steps.length}.ts`;
}

/** Each import is `[names, target]`. With no names, the file is imported for its side effects. */
const importLines = (path, imports) =>
  imports.map(([names, target]) => `import ${names && `${names} from `}'${specifierOf(path, target)}';\n`).join('');

const typesOf = (fields) => [...new Set(fields.map((field) => field.split('.')[0]))];

function resolverFile(path, imports, fields, resolverOf, firstOf = () => [], spread = '') {
  const types = typesOf(fields).map((type) => {
    const own = fields.filter((field) => field.startsWith(type)).flatMap(resolverOf);
    return `  ${type}: { ${[...firstOf(type), ...own].join(', ')} },\n`;
  });
  const lines = importLines(path, [['{ createResolvers }', `${moduleOf(path)}/axolotl.ts`], ...imports]);
  return `${lines}\nexport default createResolvers({\n${spread}${types.join('')}});\n`;
}

function middlewareCall(map, fields) {
  const selected = (type) =>
    fields.filter((field) => field.startsWith(type)).map((field) => `${field.split('.')[1]}: true`);
  const types = typesOf(fields).map((type) => `${type}: { ${selected(type).join(', ')} }`);
  return `applyMiddleware(${map}, [auth], { ${types.join(', ')} });\n`;
}

function middlewareFile(path, target, fields, lastLine) {
  const imports = [
    ['{ applyMiddleware }', `${moduleOf(target)}/axolotl.ts`],
    ['{ auth }', GUARD],
    ['raw', target],
  ];
  return `${importLines(path, imports)}\n${middlewareCall('raw', fields)}${lastLine}\n`;
}

const wrapperOf = (field, byHelper) =>
  `${field.split('.')[1]}: ${byHelper ? `guard(raw.${field})` : `(input, args) => raw.${field}(input, args)`}`;

/** Makes the aggregators import `to` in place of `from`. Returns the words for that, if any of them did. */
function rewire(world, from, to) {
  const paths = pathsIn(world, (path, text) => isAggregator(path) && importsOf(path, text).includes(from));
  for (const path of paths) {
    world.write(
      path,
      relocated(world.files.get(path), path, path, (target) => (target === from ? to : target)),
      false,
    );
  }
  return paths.length > 0 ? ', and wire that in its place' : '';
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
  const tools = [SINGLE, ...world.modules, ...world.removed.keys()].map((module) => [
    `${module}/axolotl.ts`,
    'export const createResolvers = (map) => map, applyMiddleware = () => {};',
  ]);
  try {
    return resolversIn(load(new Map([...world.files, ...tools]), path).default).map(
      ([type, field]) => `${type}.${field}`,
    );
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
  const text = resolverFile(
    path,
    [['raw', inner], ...(byHelper ? [['{ guard }', GUARD]] : [])],
    fields,
    (field) => (wrapped.includes(field) ? wrapperOf(field, byHelper) : []),
    (type) => (wrapped.length < fields.length ? [`...raw.${type}`] : []),
  );
  world.write(path, text);
  return `wrap ${wrapped.join(', ')} of ${inner} in ${path}${die.chance(60) ? rewire(world, inner, path) : ''}`;
}

/** One or two of the schema's fields that a file exports. */
const fieldsToGuard = (world, die, path) =>
  die.shuffle(fieldsIn(world, path).filter((field) => world.fields.has(field))).slice(0, die.pick([1, 1, 2]));

function addMiddlewareBeside(world, die) {
  const inner = die.pick(pathsIn(world, hasResolvers));
  const fields = inner ? fieldsToGuard(world, die, inner) : [];
  const path = inner?.replace(/\.ts$/, '.guarded.ts');
  if (fields.length === 0 || world.files.has(path)) return;
  world.write(path, middlewareFile(path, inner, fields, 'export default raw;'));
  return `apply middleware to ${fields.join(', ')} in ${path}${die.chance(70) ? rewire(world, inner, path) : ''}`;
}

function addBarrel(world, die) {
  const module = die.pick(world.modules);
  const [path, inner] = [`${module}/index.ts`, aggregatorOf(module)];
  const fields = fieldsToGuard(world, die, inner);
  if (!world.isFederated() || world.files.has(path) || fields.length === 0) return;
  const kind = die.pick(['middleware', 'middleware', 'a helper', 'a closure']);
  const byHelper = kind === 'a helper';
  const imports = [['raw', inner], ...(byHelper ? [['{ guard }', GUARD]] : [])];
  world.write(
    path,
    kind === 'middleware'
      ? middlewareFile(path, inner, fields, 'export default raw;')
      : resolverFile(
          path,
          imports,
          fields,
          (field) => wrapperOf(field, byHelper),
          (type) => [`...raw.${type}`],
          '  ...raw,\n',
        ),
  );
  return `guard ${fields.join(', ')} with ${kind} in ${path}${die.chance(85) ? rewire(world, inner, path) : ''}`;
}

function addSideEffectFile(world, die) {
  const module = die.pick(world.modules);
  const target = die.pick([aggregatorOf(module), world.entry, die.pick(pathsIn(world, hasResolvers))]);
  const fields = target ? fieldsToGuard(world, die, target) : [];
  if (fields.length === 0) return;
  const path = `${moduleOf(target)}/${die.pick(['', 'lib/'])}protect-${world.steps.length}.ts`;
  world.write(path, middlewareFile(path, target, fields, 'export {};'));

  const importers = [SERVER, world.entry].filter((each) => world.files.has(each) && each !== target);
  const importer = die.chance(70) && die.pick(importers);
  if (importer)
    world.write(importer, importLines(importer, [['', path]]) + world.files.get(importer), importer === SERVER);
  return `apply middleware to ${fields.join(', ')} of ${target} in ${path}, which ${importer || 'nothing'} imports`;
}

function writeServer(world, die) {
  if (world.entry !== world.currentEntry() || !world.files.has(world.entry)) return;
  const when = die.pick(['never', 'before adapter', 'after adapter', 'before the merge', 'after the merge']);
  const module = die.pick(world.modules);
  const onModule = when.endsWith('merge');
  const fields = fieldsToGuard(world, die, onModule ? aggregatorOf(module) : world.entry);
  if (fields.length === 0 || (onModule && !world.isFederated())) return;

  const imports = importLines(SERVER, [
    [when === 'never' ? '{ adapter }' : '{ adapter, applyMiddleware }', `${module}/axolotl.ts`],
    ['{ auth }', GUARD],
    ...(onModule ? [['part', aggregatorOf(module)]] : []),
    // Imports run before any statement, so only a later `await import()` comes after the middleware.
    ...(when === 'before the merge' ? [] : [['resolvers', world.entry]]),
  ]);
  const lines = [
    when === 'never' || when === 'after adapter' ? '' : middlewareCall(onModule ? 'part' : 'resolvers', fields),
    when === 'before the merge'
      ? `const { default: resolvers } = await import('${specifierOf(SERVER, world.entry)}');\n`
      : '',
    'export const server = adapter({ resolvers });\n',
    when === 'after adapter' ? middlewareCall('resolvers', fields) : '',
  ];
  world.write(SERVER, `${imports}\n${lines.join('')}`);
  return `write ${SERVER}, which applies middleware to ${fields.join(', ')}: ${when}`;
}

/** Takes the guards out of a file that names a field with no resolver, and so cannot run. */
export function dropGuards(world, path) {
  const text = world.files.get(path).replace(/^applyMiddleware\(.*\n/m, '');
  world.write(path, text.replace(/export default createResolvers[^]*/, 'export default raw;\n'));
  return `take the guards out of ${path}`;
}

function renameGuardFile(world, die) {
  const from = die.pick(pathsIn(world, (path, text) => path !== SERVER && isGuardFile(path, text)));
  const to = from && `${posix.dirname(from)}/renamed-${world.steps.length}.ts`;
  if (!from || world.files.has(to)) return;
  const updatesAll = die.chance(25);
  world.move(from, to, updatesAll);
  return `rename ${from} to ${to}${updatesAll ? ', in the aggregators too' : ''}`;
}

function renameModule(world, die) {
  const from = die.pick(world.modules);
  const to = `${from}-renamed`;
  if (!world.isFederated() || world.modules.includes(to) || world.removed.has(to)) return;
  const renamed = (modules) => modules.map((each) => (each === from ? to : each));
  const updatesAll = die.chance(25);
  world.move(from, to, updatesAll);
  world.modules = renamed(world.modules);
  for (const [field, homes] of world.fields) world.fields.set(field, renamed(homes));
  return `rename ${from} to ${to}${updatesAll ? ', in the aggregators too' : ''}`;
}

/** Declares a field in one more module, and writes a resolver for it there. */
function addPart(world, die, field, module, resolver) {
  world.fields.set(field, [...new Set([...(world.fields.get(field) ?? []), module])]);
  const path = newPath(world, die, module, field.split('.')[0]);
  world.write(
    path,
    resolverFile(path, [], [field], () => `${field.split('.')[1]}: ${resolver}`),
  );
  return path;
}

function addAccessCheck(world, die) {
  const refusal = die.pick(["throw new Error('Forbidden')", 'return null']);
  const resolver = `(input) => { if (!input[2].user) ${refusal}; return {}; }`;
  return `check access to ${SHARED_FIELD} in ${addPart(world, die, SHARED_FIELD, die.pick(world.modules), resolver)}`;
}

/** Writes the mutation in a module that lacks it. The second time, that makes a copy. */
function copyMutation(world, die) {
  const module = die.pick(world.modules.filter((each) => !world.fields.get(SHARED_MUTATION)?.includes(each)));
  if (!module) return;
  return `write ${SHARED_MUTATION} in ${addPart(world, die, SHARED_MUTATION, module, `() => ${answerOf(SHARED_MUTATION)}`)}`;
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
    // The server imports an entry that is about to move.
    if (world.files.has(SERVER)) world.remove(SERVER);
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

export function removeModule(world, die) {
  if (world.modules.length < 2) return;
  const module = die.pick(world.modules);
  world.modules = world.modules.filter((each) => each !== module);
  world.removed.set(
    module,
    [...world.fields.keys()].filter((field) => world.fields.get(field).includes(module)),
  );
  for (const [field, homes] of world.fields) {
    const left = homes.filter((each) => each !== module);
    if (left.length > 0) world.fields.set(field, left);
    else if (die.chance(30)) world.fields.set(field, [die.pick(world.modules)]);
    else world.fields.delete(field);
  }
  return `remove the module ${module}`;
}

export function putModuleBack(world, die) {
  const module = die.pick([...world.removed.keys()]);
  if (!module) return;
  world.modules = die.shuffle([...world.modules, module]);
  for (const field of world.removed.get(module)) world.fields.set(field, [...(world.fields.get(field) ?? []), module]);
  world.removed.delete(module);
  return `put the module ${module} back`;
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
  [4, deleteAggregator],
  [1, addModule],
  [2, removeModule],
  [2, putModuleBack],
  [2, renameModule],
  [3, addMiddlewareBeside],
  [5, addBarrel],
  [3, addSideEffectFile],
  [4, writeServer],
  [3, renameGuardFile],
  [1, addAccessCheck],
  [2, copyMutation],
].flatMap(([weight, edit]) => Array(weight).fill(edit));
