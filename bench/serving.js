// What the adapter adds to a query: the same schema and resolvers, through it and on plain Yoga.
import { batch } from 'axolotl-codegen/runtime';
import { graphqlYogaAdapter } from 'axolotl-codegen/yoga';
import DataLoader from 'dataloader';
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

/** Times both servers in turns, and swaps which goes first, so that noise falls on both alike. */
async function compare(workload, servers) {
  const samples = [[], []];
  for (let round = 0; round < WARM_UP + REQUESTS; round++) {
    for (const index of round % 2 ? [0, 1] : [1, 0]) samples[index].push(await timeQuery(servers[index]));
  }
  const [ours, plain] = samples.map((list) => median(list.slice(WARM_UP)));
  return [workload, time(plain), time(ours), ratio(ours, plain)];
}

const Query = { items: () => ITEMS };

function throughAdapter(label) {
  const Item = { price: ([item], { tax }) => item.cents * tax, label };
  return graphqlYogaAdapter({ resolvers: { Query, Item } }, { schema: { file: { content: SDL } } }).yoga;
}

function plainYoga(label, options) {
  const Item = { price: (item, { tax }) => item.cents * tax, label };
  return createYoga({ schema: createSchema({ typeDefs: SDL, resolvers: { Query, Item } }), ...options });
}

const loadLabels = async (items) => items.map((item) => `#${item.id}`);
// The loader has no cache, like `batch`. That is also its faster setting here, since no item repeats.
const context = () => ({ labels: new DataLoader(loadLabels, { cache: false }) });

printTable(
  'Serving',
  ['Workload', 'Plain Yoga', 'Through the adapter', 'Ratio'],
  [
    await compare('a query over 1,000 items', [
      throughAdapter(([item]) => `#${item.id}`),
      plainYoga((item) => `#${item.id}`),
    ]),
    await compare('one field batched: DataLoader, or batch', [
      throughAdapter(batch(loadLabels)),
      plainYoga((item, _, { labels }) => labels.load(item), { context }),
    ]),
  ],
);
