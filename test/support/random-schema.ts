import fc from 'fast-check';

/** Dice for generators that are easier to write as plain code. fast-check supplies and reports the seed. */
export const dice = fc.noBias(fc.noShrink(fc.integer({ min: 1, max: 2 ** 31 - 2 }))).map((seed) => {
  let state = seed;
  const below = (limit) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * limit);
  const pick = (list) => list[below(list.length)];
  const chance = (percent) => below(100) < percent;
  const shuffle = (list) =>
    list
      .map((item) => [below(1e6), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  const some = (list, least = 0) => shuffle(list).slice(0, least + below(list.length - least + 1));
  return { seed, below, pick, chance, shuffle, some };
});

const TEXTS = [
  'Plain',
  'Two\nlines',
  '  led by space',
  'a "quote"',
  'three """ quotes',
  'slash \\',
  '*/ end',
  'é 🦎',
  '\u0007',
  'x\n  y\n\nz',
  '} # {',
];
const DIRECTIVES = [
  'directive @tag(n: Int) repeatable on OBJECT | INTERFACE | UNION | ENUM | INPUT_OBJECT | SCALAR | FIELD_DEFINITION | INPUT_FIELD_DEFINITION | ENUM_VALUE',
  'directive @resolver on FIELD_DEFINITION',
];
const DEFAULTS = { Int: '-3', String: '"a \\" b"', Boolean: 'true', ID: '"1"', Float: '1.5' };

/** A valid schema, as types whose members can be written apart. */
export function randomTypes(die) {
  const names = (prefix, most) => Array.from({ length: 1 + die.below(most) }, (_, index) => prefix + index);
  const [objects, inputs, enums, scalars, unions, interfaces] = [
    names('Obj', 4),
    names('In', 2),
    names('En', 2),
    names('Sc', 2),
    names('Un', 2),
    names('If', 2),
  ];
  const leaves = [...Object.keys(DEFAULTS), ...enums, ...scalars];
  const describe = () => (die.chance(30) ? `${JSON.stringify(die.pick(TEXTS))} ` : '');
  const tags = () => die.some([1, 2]).map((n) => ` @tag(n: ${n})`);
  const wrap = (type) => die.pick([type, type, `${type}!`, `[${type}]`, `[${type}!]!`, `[[${type}]!]`]);

  function inputType() {
    const type = die.pick([...leaves, ...inputs]);
    if (inputs.includes(type)) return die.pick([type, `[${type}!]`]);
    return DEFAULTS[type] && die.chance(40) ? `${type} = ${DEFAULTS[type]}` : wrap(type);
  }
  const member = (name, rest = '', args = []) => ({ name, rest, args, description: describe(), uses: tags() });
  function field(name) {
    const args = die.some(['a', 'b', 'c']).map((argument) => `${argument}: ${inputType()}`);
    const made = member(name, `: ${wrap(die.pick([...leaves, ...objects, ...unions, ...interfaces]))}`, args);
    return die.chance(30) ? { ...made, uses: [...made.uses, ' @resolver'] } : made;
  }
  const type = (keyword, name, members, links = []) => ({
    keyword,
    name,
    members,
    links,
    description: describe(),
    uses: tags(),
  });

  const shared = Object.fromEntries(interfaces.map((name) => [name, names(`of${name}_`, 2).map(field)]));
  function object(name) {
    const links = die.some(interfaces);
    return type('type', name, [...names('f', 4).map(field), ...links.flatMap((link) => shared[link])], links);
  }
  return [
    ...['Query', ...die.some(['Mutation', 'Subscription']), ...objects].map(object),
    ...interfaces.map((name) => type('interface', name, shared[name])),
    ...inputs.map((name) =>
      type(
        'input',
        name,
        names('i', 3).map((input) => member(input, `: ${inputType()}`)),
      ),
    ),
    ...enums.map((name) =>
      type(
        'enum',
        name,
        names('V', 3).map((value) => member(value)),
      ),
    ),
    ...unions.map((name) => type('union', name, [], die.some(objects, 1))),
    ...scalars.map((name) => type('scalar', name, [])),
  ];
}

function printType({ keyword, name, members, links, description, uses }) {
  const printMember = (member) =>
    `  ${member.description}${member.name}${member.args.length ? `(${member.args.join(', ')})` : ''}${member.rest}${member.uses.join('')}\n`;
  const body = members.length ? ` {\n${members.map(printMember).join('')}}` : '';
  if (keyword.endsWith('union'))
    return `${description}${keyword} ${name}${uses.join('')}${links.length ? ` = ${links.join(' | ')}` : ''}`;
  return `${description}${keyword} ${name}${links.length ? ` implements ${links.join(' & ')}` : ''}${uses.join('')}${body}`;
}

export const printTypes = (types) => [...DIRECTIVES, ...types.map(printType)].join('\n\n');

/** Gives each part of each type to one module or more, some as extensions, in any order. */
export function deal(types, count, die) {
  const modules = Array.from({ length: count }, () => []);
  const indices = [...modules.keys()];
  function share(item, holders) {
    const spread = (parts) => parts.map((part) => [part, die.some(holders, 1)]);
    const parts = { description: spread([item.description]), uses: spread(item.uses), links: spread(item.links ?? []) };
    const members = spread(item.members ?? []).map(([member, owners]) => [share(member, owners), owners]);
    return (index) => {
      const mine = (list) => list.filter(([, owners]) => owners.includes(index)).map(([part]) => part);
      return {
        ...item,
        description: mine(parts.description).join(''),
        uses: mine(parts.uses),
        links: mine(parts.links),
        args: die.shuffle(item.args ?? []),
        members: die.shuffle(mine(members).map((part) => part(index))),
      };
    };
  }
  for (const type of types) {
    const holders = die.some(indices, 1);
    const partFor = share(type, holders);
    for (const index of holders) {
      const part = partFor(index);
      const extend = !part.description && part.members.length > 0 && die.chance(25);
      modules[index].push(printType(extend ? { ...part, keyword: `extend ${part.keyword}` } : part));
    }
  }
  for (const directive of DIRECTIVES) for (const index of die.some(indices, 1)) modules[index].push(directive);
  return modules.map((definitions) => die.shuffle(definitions).join('\n\n'));
}
