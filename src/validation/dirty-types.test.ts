import { merge } from '../merger/merge.js';
import { parseFile } from '../parser/parse-file.js';
import { createBuildCache } from '../utils/build-cache.js';
import { validate } from './validate.js';

const parse = (path, text) => parseFile({ path, text });

test('when a union loses a member, the implementers of an interface that returns the union are revalidated', async () => {
  // Both builds share this parsed file, so only the union changes. Shelf refers to the union only through Holder.
  const unchanged = parse(
    'types.graphql',
    `type Query { shelf: Shelf }
    interface Holder { item: Item }
    type Shelf implements Holder { item: Book }
    type Book { title: String }
    type Film { title: String }`,
  );
  const cache = createBuildCache();
  async function buildWith(union) {
    const problems = [];
    const files = [unchanged, parse('union.graphql', union)];
    await validate(merge([{ models: '', files }], false, problems, cache), problems, false, cache);
    cache.evictUnused();
    return problems.map(({ message }) => message);
  }

  expect(await buildWith('union Item = Book | Film')).toEqual([]);
  expect(await buildWith('union Item = Film')).toMatchObject([
    {
      severity: 'error',
      message: expect.stringContaining('Holder.item expects type Item but Shelf.item is type Book'),
    },
  ]);
});
