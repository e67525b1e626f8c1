// What the adapter adds to a query: the same schema and resolvers, through it and on plain Yoga.
import { graphqlYogaAdapter } from 'axolotl-codegen/yoga';
import { createSchema, createYoga } from 'graphql-yoga';
import { median, printTable, ratio, time } from './measure.js';

const SDL =
  'type Query { items: [Item!]! } type Item { id: ID! name: String! price(tax: Float = 0.2): Float! label: String! }';
const ITEMS = Array.from({ length: 1000 }, (_, index) => ({ id: index, name: `Item ${index}`, cents: index }));
const WARM_UP = 100;
const REQUESTS = 600;

async function timeQuery(yoga) {
  const started = performance.now();
  const text = await (await yoga.fetch('http://127.0.0.1/graphql?query={items{id,name,price,label}}')).text();
  const ms = performance.now() - started;
  if (!text.includes('"label":"#999"')) throw new Error(`Unexpected response: ${text.slice(0, 200)}`);
  return ms;
}

const items = () => ITEMS;
const servers = [
  graphqlYogaAdapter(
    {
      resolvers: {
        Query: { items },
        Item: { price: ([item], { tax }) => item.cents * tax, label: ([item]) => `#${item.id}` },
      },
    },
    { schema: { file: { content: SDL } } },
  ).yoga,
  createYoga({
    schema: createSchema({
      typeDefs: SDL,
      resolvers: {
        Query: { items },
        Item: { price: (item, { tax }) => item.cents * tax, label: (item) => `#${item.id}` },
      },
    }),
  }),
];
const samples = [[], []];
for (let round = 0; round < WARM_UP + REQUESTS; round++) {
  for (const index of round % 2 ? [0, 1] : [1, 0]) samples[index].push(await timeQuery(servers[index]));
}
const [ours, plain] = samples.map((list) => median(list.slice(WARM_UP)));
printTable(
  'Serving',
  ['Workload', 'Plain Yoga', 'Through the adapter', 'Ratio'],
  [['a query over 1,000 items', time(plain), time(ours), ratio(ours, plain)]],
);
