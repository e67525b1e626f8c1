import { columnsOf, isRequired, isScalar, isShared } from './soundness-schema.js';

// Code is a tree of text, arrays, and places that can break: `{ good, bad: { kind: replacement }, at }`.
const breakable = (at, good, bad) => ({ at, good, bad });

const RIGHT = { String: ["'text'"], Int: ['7'], Float: ['1.5'], Boolean: ['true', 'false'], ID: ["'a7'"] };
const WRONG = {
  String: ['{ text: 1 }', "['text']"],
  Int: ["'seven'", '{}'],
  Float: ["'half'", '[1.5]'],
  Boolean: ["'yes'"],
  ID: ['true', '{ id: 7 }'],
  Tone: ["'HOT'", '1'],
};

function objectOf(world, die, type, at, { typename, leftOut = () => false }) {
  const columns = type.mapped ? columnsOf(type) : [];
  const entry = (name, value, kind = 'dropped field') =>
    breakable(`${at}.${name}`, [name, ': ', value, ', '], { [kind]: '' });
  const entries = type.fields
    .filter((field) => !field.marked && (isRequired(field) || die.chance(70)))
    .filter((field) => columns.includes(field) || !leftOut(field))
    .map((field) => {
      const isNumber = columns.includes(field) && field.type === 'ID';
      return entry(field.name, valueOf(world, die, field, `${at}.${field.name}`, { isNumber }));
    });
  if (type.mapped) entries.push(entry('rowKey', '1'));
  if (typename) {
    const other = die.pick(world.objects.filter((each) => each !== type)).name;
    const name = breakable(at, `'${type.name}'`, { 'wrong __typename': `'${other}'` });
    entries.push(entry('__typename', name, 'dropped __typename'));
  }
  return ['{ ', die.shuffle(entries), '}'];
}

function valueOf(world, die, field, at, options = {}, wrapper = field.wrapper) {
  if (!wrapper.endsWith('!') && die.chance(10)) return 'null';
  const inner = /^\[(.*)\]!?$/.exec(wrapper)?.[1];
  const type = world.types[field.type];
  let good, wrong;
  if (inner) {
    const items = Array.from({ length: 1 + die.below(2) }, (_, index) =>
      valueOf(world, die, field, `${at}.${index}`, {}, inner),
    );
    good = ['[', items.map((item) => [item, ', ']), ']'];
    wrong = die.pick([items[0], "'text'"]);
  } else if (WRONG[field.type]) {
    // An object is also a source, so its IDs are strings and its enums are members. A whole result may be looser.
    // Without `as const`, the literal that an async resolver returns is widened to a string.
    const spell = ({ name }) => (options.isLiteral ? `'${name}' as const` : `Tone.${name}`);
    good = options.isNumber ? '7' : die.pick(RIGHT[field.type] ?? type.values.map(spell));
    wrong = die.pick(WRONG[field.type]);
  } else {
    const object = type.members ? world.types[options.member ?? die.pick(type.members).name] : type;
    good = objectOf(world, die, object, at, { ...options, typename: type.members && !type.marked });
    wrong = die.pick([['[', good, ']'], "'text'", '7']);
  }
  return breakable(at, good, { 'mistyped field': wrong, 'null field': 'null' });
}

/** Reads what the source's type promises, so that a source without it fails the request. */
function readsOf(type) {
  const fields = type.mapped ? columnsOf(type) : type.fields.filter((field) => isRequired(field) && isScalar(field));
  return [...fields.map(({ name }) => name), ...(type.mapped ? ['rowKey'] : [])].map(
    (name) => `source.${name}.toString(); `,
  );
}

function resolverOf(die, reads, value) {
  const start = `${die.chance(30) ? 'async ' : ''}(${reads.length > 0 ? '[source]' : ''}) => `;
  return reads.length > 0 || die.chance(30) ? [start, '{ ', reads, 'return ', value, '; }'] : [start, '(', value, ')'];
}

/** Correct resolvers: for each module, the code of its map. */
export function randomResolvers(world, die) {
  const maps = Object.fromEntries(world.modules.map((module) => [module, {}]));
  const add = (module, type, name, code, kind = 'dropped resolver') =>
    (maps[module][type] ??= []).push(breakable(`${type}.${name}`, [`    ${name}: `, code, ',\n'], { [kind]: '' }));

  const { Hit, Named } = world.types;
  const isLabelShared = Named.label.marked && die.chance(50);
  if (isLabelShared)
    add(
      Named.owner,
      'Named',
      'label',
      resolverOf(die, ['source.toString(); '], valueOf(world, die, Named.label, 'Named.label')),
    );
  for (const { name, owner, members } of [Hit, Named].filter(({ marked }) => marked)) {
    const tests = members.map((member) => `'id${member.name}' in source ? '${member.name}' : `);
    add(owner, name, '__resolveType', ['([source]) => ', tests, 'null']);
  }

  for (const type of world.objects) {
    for (const field of type.fields.filter(({ marked, inherited }) => marked && !(inherited && isLabelShared))) {
      const isPart = isShared(field);
      const { members } = world.types[field.type] ?? {};
      const member = members && die.pick(members).name;
      // Lists and leaves are not merged, so one module gives the whole.
      for (const module of isPart ? field.modules : [die.pick(field.modules)]) {
        const leftOut = ({ modules }) =>
          isPart && !members && !modules.includes(module) && modules.some((each) => field.modules.includes(each));
        const isNumber = field.type === 'ID' && die.chance(50);
        const value = valueOf(world, die, field, `${type.name}.${field.name}`, {
          isPart,
          member,
          leftOut,
          isNumber,
          isLiteral: die.chance(50),
        });
        add(
          module,
          type.name,
          field.name,
          resolverOf(die, readsOf(type), value),
          isPart ? 'dropped partial resolver' : undefined,
        );
      }
    }
  }
  const codeOf = (map) => Object.entries(map).map(([type, fields]) => [`  ${type}: {\n`, fields, '  },\n']);
  return Object.fromEntries(world.modules.map((module) => [module, ['{\n', codeOf(maps[module]), '}']]));
}

/** Every single way to break some code. */
export function breaksOf(code) {
  if (typeof code === 'string') return [];
  if (Array.isArray(code)) return code.flatMap(breaksOf);
  return [...Object.keys(code.bad).map((kind) => ({ place: code, kind })), ...breaksOf(code.good)];
}

export function print(code, broken) {
  if (typeof code === 'string') return code;
  if (Array.isArray(code)) return code.map((part) => print(part, broken)).join('');
  return code === broken?.place ? print(code.bad[broken.kind]) : print(code.good, broken);
}
