const SCALARS = ['String', 'Int', 'Float', 'Boolean', 'ID'];
const LEAVES = [...SCALARS, 'Tone'];
const WRAPPERS = ['_!', '_!', '_!', '_!', '_', '_', '[_!]!', '[_!]!', '[_]', '[[_!]!]!'];
const ROW_TYPES = { String: 'string', Int: 'number', Float: 'number', Boolean: 'boolean', ID: 'number' };

export const isRequired = (field) => !field.marked && field.wrapper.endsWith('!');
export const isShared = (field) =>
  field.marked && field.modules.length > 1 && !field.wrapper.includes('[') && !LEAVES.includes(field.type);
export const isScalar = (field) => SCALARS.includes(field.type);

/** Modules as plain data. An object refers only to those after it, so a query for all fields has an end. */
export function randomModules(die) {
  const modules = ['users', 'shop', 'blog'].slice(0, 2 + die.below(2));
  const declarers = (percent) => (die.chance(percent) ? die.some(modules, 2) : [die.pick(modules)]);
  const names = ['Alpha', 'Beta', 'Gamma', 'Delta'].slice(0, 3 + die.below(2));
  const spread = (items) => items.map((name) => ({ name, module: die.pick(modules) }));
  let count = 0;
  const field = (types, marked, where) => ({
    name: `f${++count}`,
    type: die.pick(types),
    wrapper: die.pick(WRAPPERS),
    marked,
    modules: where,
  });

  const tone = { name: 'Tone', values: spread(['WARM', 'COLD', 'MILD']) };
  const label = { name: 'label', type: 'String', wrapper: '_!', marked: die.chance(60) };
  const union = { name: 'Hit', marked: die.chance(40), members: spread(die.some(names.slice(1), 2)) };
  const named = { name: 'Named', marked: die.chance(30), members: spread(die.some(names.slice(1), 1)), label };
  union.owner = union.members[0].module;
  named.owner = die.pick(modules);

  const objects = names.map((name, index) => {
    const owner = named.members.find((member) => member.name === name)?.module ?? die.pick(modules);
    const composite = [...names.slice(index + 1), ...(index === 0 ? ['Hit', 'Named'] : [])];
    const fields = Array.from({ length: 2 + die.below(3) }, () =>
      field(composite.length > 0 && die.chance(35) ? composite : LEAVES, die.chance(30), declarers(20)),
    );
    // Its name tells the types apart, for `__resolveType`.
    fields.unshift({ name: `id${name}`, type: 'ID', wrapper: '_!', marked: false, modules: [owner] });
    const isNamed = named.members.some((member) => member.name === name);
    if (isNamed) fields.push({ ...label, modules: [owner], inherited: true });
    return { name, owner, fields, isNamed, mapped: die.chance(25), extending: die.some(modules) };
  });

  const fields = [
    ...modules.map((module) => field([...names, 'Tone'], true, [module])),
    field(['Hit'], true, declarers(15)),
    field(['Named'], true, declarers(15)),
    { ...field(names, true, declarers(100)), wrapper: die.pick(['_!', '_!', '_', '[_!]!']) },
  ];
  const query = { name: 'Query', owner: modules[0], fields, extending: die.some(modules) };
  const types = Object.fromEntries([query, ...objects, union, named, tone].map((type) => [type.name, type]));
  return { modules, types, objects: [query, ...objects] };
}

const mark = (marked) => (marked ? ' @resolver' : '');
const fieldSdl = ({ name, type, wrapper, marked, inherited }) =>
  `${name}: ${wrapper.replace('_', type)}${mark(marked && !inherited)}`;

export function sdlOf({ types: { Tone, Hit, Named }, objects }, module) {
  const own = (items) => items.filter((item) => item.module === module).map(({ name }) => name);
  const lines = objects.map(({ name, owner, fields, isNamed, extending }) => {
    const declared = fields.filter(({ modules }) => modules.includes(module));
    const keyword = module !== owner && extending.includes(module) ? 'extend type' : 'type';
    const parent = isNamed && module === owner ? ' implements Named' : '';
    return declared.length > 0 && `${keyword} ${name}${parent} { ${declared.map(fieldSdl).join(' ')} }`;
  });
  const [values, members] = [own(Tone.values), own(Hit.members)];
  const union = module === Hit.owner ? `union Hit${mark(Hit.marked)}` : 'extend union Hit';
  lines.push(
    values.length > 0 && `${module === Tone.values[0].module ? '' : 'extend '}enum Tone { ${values.join(' ')} }`,
    members.length > 0 && `${union} = ${members.join(' | ')}`,
    module === Named.owner && `interface Named${mark(Named.marked)} { ${fieldSdl(Named.label)} }`,
  );
  return `${lines.filter(Boolean).join('\n')}\n`;
}

/** A mapper has a column of its own and the plain required fields. Results must add the rest. */
export const columnsOf = ({ fields }) =>
  fields.filter((each) => isScalar(each) && !each.marked && each.wrapper === '_!');

export function rowOf(type) {
  const columns = columnsOf(type).map((field) => `${field.name}: ${ROW_TYPES[field.type]};`);
  return `export interface ${type.name}Row { rowKey: number; ${columns.join(' ')} }\n`;
}

/** The selection of every field that can be reached from a type. */
export function selectionOf(world, name) {
  const { fields, members } = world.types[name] ?? {};
  const parts =
    fields?.map((field) => field.name + selectionOf(world, field.type)) ??
    members?.map((member) => `... on ${member.name}${selectionOf(world, member.name)}`);
  return parts ? ` { ${parts.join(' ')} }` : '';
}
