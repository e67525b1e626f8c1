import { jest } from '@jest/globals';
import { createDecipheriv } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { createDatabase } from '../fixtures/example/src/db.js';
import cache from '../fixtures/example/src/directives/cache.js';
import { createApi } from '../fixtures/example/src/server.js';
import { listen } from './support/http.js';
import { project, ROOT, until } from './support/project.js';

const EXAMPLE = join(ROOT, 'fixtures/example');
const KEY = Buffer.alloc(32, 1);
const BORROW = 'mutation { borrow(bookId: "b1", due: "2030-01-31") { due } }';
const refusal = (response) => response.errors?.[0].message;

async function start() {
  const services = { db: createDatabase(), events: new EventEmitter() };
  const log = [];
  const client = await listen(createApi(services, KEY, (line) => log.push(line)).server);
  const as = {};
  for (const name of ['reader', 'librarian']) {
    const { data } = await client.query(`mutation { login(name: "${name}", password: "${name}-password") }`);
    as[name] = { authorization: `Bearer ${data.login}` };
  }
  return { ...client, ...services, ...as, log };
}

function later(seconds) {
  const now = Date.now();
  jest.spyOn(Date, 'now').mockImplementation(() => now + seconds * 1000);
}
afterEach(() => jest.restoreAllMocks());

test('its generated files are current, it compiles, and the demo runs and ends', () => {
  const p = project();
  expect(p.run('build', '--check', '--cwd', EXAMPLE)).toMatchObject({ status: 0, stderr: '' });
  expect(p.run('resolvers', '--check', '--deny-warnings', '--cwd', EXAMPLE)).toMatchObject({ status: 0, stderr: '' });
  expect(p.run('inspect', '--deny-warnings', '--cwd', EXAMPLE)).toMatchObject({ status: 0, stderr: '' });
  expect(p.tsc('-p', EXAMPLE)).toBe('');
  expect(p.exec('npm', ['run', 'demo'], { cwd: ROOT })).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('[subscription] {"data"'),
  });
});

test('both modules resolve the shared field, and neither lets a stranger in', async () => {
  const { query, reader } = await start();
  await query(BORROW, reader);
  expect((await query('{ me { name loans { due book { author { name } } } } }', reader)).data.me).toEqual({
    name: 'reader',
    loans: [{ due: '2030-01-31', book: { author: { name: 'Mary Shelley' } } }],
  });
  expect(await query('{ me { name } }')).toEqual({ data: { me: null } });
  expect(refusal(await query(BORROW.replace('01-31', '02-31'), reader))).toContain('A Day looks like');
});

test('a search tells books from authors', async () => {
  const { query } = await start();
  const { data } = await query('{ search(text: "Ma") { ... on Book { title } ... on Author { name } } }');
  expect(data.search).toEqual([{ title: 'The Last Man' }, { name: 'Mary Shelley' }]);
});

test('batch reads the authors of all the books in one call, and again for the next request', async () => {
  const { query, db } = await start();
  const reads = jest.spyOn(db.authors, 'filter');
  const { data } = await query('{ books { author { id } } }');
  expect(data.books.map(({ author }) => author.id)).toEqual(['a1', 'a1', 'a2']);
  expect(reads).toHaveBeenCalledTimes(1);
  await query('{ books { author { id } } }');
  expect(reads).toHaveBeenCalledTimes(2);
});

test('@auth applies its default role, and guards a subscription, which ends with its client', async () => {
  const { query, subscribe, events, reader, librarian } = await start();
  const LOANS = 'subscription { borrowed { book { title } } }';
  expect(refusal(await query(BORROW))).toBe('Sign in first');
  expect(refusal(await (await subscribe(LOANS, reader)).first())).toBe('Only for a LIBRARIAN');

  const subscription = await subscribe(LOANS, librarian);
  await until(() => events.listenerCount('borrowed') === 1);
  await query(BORROW, reader);
  expect((await subscription.first()).data.borrowed.book.title).toBe('Frankenstein');
  subscription.leave();
  await until(() => events.listenerCount('borrowed') === 0);
});

test('@hasRole and @validate', async () => {
  const { query, reader, librarian } = await start();
  const add = (title) => `mutation { addBook(book: { title: "${title}", authorId: "a1" }) { title } }`;
  expect(refusal(await query(add('Mathilda'), reader))).toBe('Only for a LIBRARIAN');
  expect(refusal(await query(add(''), librarian))).toBe('book.title needs at least 1 characters');
  expect(refusal(await query(add('x'.repeat(81)), librarian))).toBe('book.title takes at most 80 characters');
  expect(refusal(await query('{ search(text: "a") { __typename } }'))).toBe('text needs at least 2 characters');
  expect((await query(add('Mathilda'), librarian)).data.addBook.title).toBe('Mathilda');
});

test('@rateLimit counts each caller for a period, and @log notes each call without its arguments', async () => {
  const { query, reader, log } = await start();
  const guess = (headers) => query('mutation { login(name: "reader", password: "guess") }', headers).then(refusal);
  expect([await guess(), await guess(), await guess()]).toEqual(Array(3).fill('Wrong name or password'));
  expect(await guess()).toContain('Too many calls');
  expect(await guess(reader)).toBe('Wrong name or password');
  later(61);
  expect(await guess()).toBe('Wrong name or password');
  expect(log.slice(1, 3)).toEqual([
    expect.stringMatching(/^Mutation.login succeeded in \d+ ms$/),
    expect.stringMatching(/^Mutation.login failed in \d+ ms$/),
  ]);
});

test('@cache keeps a value for a time, apart for each user and each parent', async () => {
  const { query, db, reader, librarian } = await start();
  const borrowed = async (headers) =>
    (await query('{ books { borrowedByMe } }', headers)).data.books.map((book) => book.borrowedByMe);
  await query(BORROW, reader);
  expect(await borrowed(reader)).toEqual([true, false, false]);
  expect(await borrowed(librarian)).toEqual([false, false, false]);
  db.loans.length = 0;
  expect(await borrowed(reader)).toEqual([true, false, false]);
  later(6);
  expect(await borrowed(reader)).toEqual([false, false, false]);
});

test('@cache keeps no failure, and nothing for a parent without an id', async () => {
  let calls = 0;
  const cached = cache.cache.wrap(() => (++calls === 1 ? Promise.reject(new Error('once')) : calls), { seconds: 60 });
  const call = (source) => cached([source, {}, {}, { path: { prev: {} } }]);
  await expect(call({ id: 1 })).rejects.toThrow('once');
  expect([await call({ id: 1 }), await call({ id: 1 }), await call({}), await call({})]).toEqual([2, 2, 3, 4]);
});

test('@encrypt sends what only the key opens', async () => {
  const { query, reader } = await start();
  const bytes = Buffer.from((await query('{ me { cardNumber } }', reader)).data.me.cardNumber, 'base64url');
  const decipher = createDecipheriv('aes-256-gcm', KEY, bytes.subarray(0, 12)).setAuthTag(bytes.subarray(-16));
  expect(`${decipher.update(bytes.subarray(12, -16))}${decipher.final()}`).toBe('1001');
});

test('a use of a deprecated field is reported once a request', async () => {
  const { query, log } = await start();
  await query('query Shelf { books { name } }');
  expect(log.slice(2)).toEqual(['Shelf uses Book.name: Use title.']);
});
