import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { federationOf, project } from './project.js';
import { importsOf, relocated } from './what-runs.js';

export const TYPES = ['Query', 'Mutation', 'Book'];
/** The fields whose type is an object, so that several modules may each add a part. */
export const SHARED_FIELD = 'Query.me';
export const SHARED_MUTATION = 'Mutation.save';
export const FIELDS = [
  'Query.a',
  'Query.b',
  'Query.c',
  'Mutation.m',
  'Mutation.n',
  'Book.x',
  SHARED_FIELD,
  SHARED_MUTATION,
];
export const MODULES = ['src/one', 'src/two', 'src/three'];
/** The only module of a project with one schema. */
export const SINGLE = 'src';
export const GUARD = 'src/guard.ts';

const GUARD_TEXT = `export const guard = (resolver) => (input, args) => {
  if (!input[2].user) throw new Error('Forbidden');
  return resolver(input, args);
};
export const auth = (input) => {
  if (!input[2].user) throw new Error('Forbidden');
};
`;

export const moduleOf = (path) => path?.match(/src\/(one|two|three)(-renamed)*(?=\/)/)?.[0] ?? SINGLE;
export const returnsObject = (field) => field.startsWith(SHARED_FIELD) || field.startsWith(SHARED_MUTATION);

function schemaOf(fields) {
  const declare = (field) => `${field.split('.')[1]}: ${returnsObject(field) ? 'Me' : 'String'} @resolver`;
  const body = (type) => ['plain: Int', ...fields.filter((field) => field.startsWith(type)).map(declare)].join(' ');
  return `type Me { id: ID }\n${TYPES.map((type) => `type ${type} { ${body(type)} }\n`).join('')}`;
}

/** A scratch project, with what its user knows about it. A module is named by its folder. */
export function createWorld(modules) {
  const p = project();
  const settings = new Map();

  const world = {
    dir: p.dir,
    steps: [],
    modules,
    /** Modules that were in the config once, and the fields that they declared. */
    removed: new Map(),
    /** Each field, and the modules that declare it. */
    fields: new Map(),
    /** The text of each file that the user wrote or edited. */
    mine: new Map(),
    /** The last text of each file that the user emptied or deleted. */
    lost: new Map(),
    /** The text of all the code, as of the last `look` or edit. */
    files: new Map(),
    /** What the server imports. When one schema becomes modules, it moves only once the new entry is written. */
    entry: undefined,

    isFederated: () => !world.modules.includes(SINGLE),
    currentEntry: () => (world.isFederated() ? 'src/resolvers.ts' : 'src/resolvers/resolvers.ts'),

    /** Files of the user's that cannot be imported, by a fault of their own. */
    broken: () =>
      [...world.mine]
        .filter(([path, text]) => !text.includes('export') || importsOf(path, text).some(isGone))
        .map(([path]) => path),

    write(path, text, isMine = true) {
      p.write(path, text);
      world.files.set(path, text);
      if (isMine) world.mine.set(path, text);
    },

    remove(path) {
      p.remove(path);
      world.files.delete(path);
      world.mine.delete(path);
    },

    /** Renames a file or folder. The user's own imports follow, and with `updatesAll` so do the aggregators'. */
    move(from, to, updatesAll) {
      const moved = (path) => (path === from || path.startsWith(`${from}/`) ? to + path.slice(from.length) : path);
      const rewritten = (path, text) => relocated(text, path, moved(path), moved);
      if (existsSync(p.at(from))) renameSync(p.at(from), p.at(to));
      for (const path of settings.keys()) if (moved(path) !== path) settings.delete(path);
      const { files, mine, lost } = world;
      world.files = new Map([...files].map(([path, text]) => [moved(path), text]));
      world.mine = new Map();
      world.lost = new Map([...lost].map(([path, old]) => [moved(path), { ...old, text: rewritten(path, old.text) }]));
      for (const [path, text] of files) {
        if (updatesAll || mine.has(path)) world.write(moved(path), rewritten(path, text), mine.has(path));
      }
    },

    look() {
      world.files = new Map(codeIn('src'));
      return new Map(world.files);
    },

    /** Writes the config and the schemas. */
    save() {
      const federation = federationOf(world.modules.map((module) => module.slice('src/'.length)));
      const config = { prettier: false, schema: 'schema.graphql', models: 'src/models.ts' };
      set(
        'axolotl.json',
        JSON.stringify(world.isFederated() ? { ...config, schema: 'all.graphql', federation } : config),
      );
      for (const module of world.modules) {
        const fields = [...world.fields].filter(([, homes]) => homes.includes(module)).map(([field]) => field);
        set(module === SINGLE ? 'schema.graphql' : `${module}/schema.graphql`, schemaOf(fields));
      }
    },

    describe: () =>
      [...settings, ...world.look()]
        .filter(([path]) => !path.endsWith('/axolotl.ts'))
        .map(([path, text]) => `--- ${path}\n${text.trimEnd()}`)
        .join('\n'),

    dispose: () => rmSync(p.dir, { recursive: true }),
  };

  // The command writes `axolotl.ts`, so a file may import it before it is there.
  const isGone = (path) => !world.files.has(path) && !path.endsWith('/axolotl.ts');

  function set(path, text) {
    if (settings.get(path) !== text) p.write(path, text);
    settings.set(path, text);
  }

  function codeIn(folder) {
    return readdirSync(join(p.dir, folder), { withFileTypes: true }).flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      if (entry.isDirectory()) return codeIn(path);
      return path.endsWith('.ts') && entry.name !== 'models.ts'
        ? [[path, readFileSync(join(p.dir, path), 'utf8')]]
        : [];
    });
  }

  world.entry = world.currentEntry();
  world.write(GUARD, GUARD_TEXT);
  return world;
}
