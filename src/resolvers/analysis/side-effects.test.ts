import { single } from '../../../test/support/project.js';
import { marked } from '../../../test/support/resolvers.js';
import { inspect } from '../../commands/inspect/inspect.js';

async function statusAfter(statement) {
  const code = `const resolvers = { Query: {} };\n${statement}\nexport default resolvers;`;
  const p = single(marked('Query', 'a'), {}, { 'src/resolvers.ts': code });
  const { fields } = await inspect({ cwd: p.dir });
  return fields.find(({ field }) => field === 'Query.a').status;
}

test.each(["resolvers.Query.a = () => 'a';", "Object.assign(resolvers.Query, { a: () => 'a' });"])(
  'a mutation implements a field only if it is unconditional: %s',
  async (mutation) => {
    expect(await statusAfter(mutation)).toBe('implemented');
    expect(await statusAfter(`if (process.env.FLAG) ${mutation}`)).toBe('unknown');
    expect(await statusAfter(`process.env.FLAG && (${mutation.slice(0, -1)});`)).not.toBe('implemented');
  },
);
