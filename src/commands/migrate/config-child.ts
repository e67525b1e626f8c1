// The process in which `migrate` imports a config that is code.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { errorMessage } from '../../diagnostics/diagnostic.js';
import { createImporter } from '../../input/importer.js';
import { isFields, toData, type Fields } from './config-values.js';
import { secretsOf, type Secrets } from './secrets.js';

export type Loaded = { secrets: Secrets } & ({ value: unknown } | { failure: string; fix?: string });

interface Preset {
  buildGeneratesSection?: unknown;
}

const IMPORTED = /(?:\bimport\s+(?!type\b)[^'";]*?\bfrom|\b(?:require|import)\s*\()\s*['"]([^'"]+)['"]/g;
/** For a preset that reaches the config through another module. */
const WELL_KNOWN = [
  '@graphql-codegen/client-preset',
  '@graphql-codegen/near-operation-file-preset',
  '@graphql-codegen/import-types-preset',
  '@graphql-codegen/graphql-modules-preset',
  '@eddeee888/gcg-typescript-resolver-files',
];

const path = process.argv[2];
const text = readFileSync(path, 'utf8');
const jiti = createImporter(path, { tsconfigPaths: true });

/** The package, or the absolute path, whose preset this is. */
async function moduleOf({ buildGeneratesSection }: Preset): Promise<string | undefined> {
  const imported = [...text.matchAll(IMPORTED)].map(([, name]) => name);
  for (const name of new Set([...imported, ...WELL_KNOWN])) {
    if (name === '@graphql-codegen/cli') continue;
    const module = await jiti.import<Preset & { preset?: Preset; default?: Preset }>(name).catch(() => undefined);
    if ((module?.preset ?? module?.default ?? module)?.buildGeneratesSection !== buildGeneratesSection) continue;
    const file = fileURLToPath(jiti.esmResolve(name));
    return name.startsWith('.') ? file : name.replace(/^@graphql-codegen\/(.+)-preset$/, '$1');
  }
  return undefined;
}

/** Puts a name in the place of each preset object, wherever the kind of config keeps its outputs. */
async function namePresets(value: unknown, seen = new Set<unknown>()): Promise<unknown> {
  if (!isFields(value) || seen.has(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const named: Fields = {};
  for (const [key, item] of Object.entries(value)) {
    const isPreset = key === 'preset' && typeof (item as Preset | null)?.buildGeneratesSection === 'function';
    named[key] = isPreset
      ? ((await moduleOf(item as Preset)) ?? {})
      : await namePresets(item, new Set([...seen, value]));
  }
  return named;
}

// The environment is read last, since a config may fill it from a .env file.
const send = (outcome: { value: unknown } | { failure: string }): void =>
  void process.send!({ ...outcome, secrets: secretsOf(text, process.env) } satisfies Loaded);
const fail = (thrown: unknown): void => send({ failure: errorMessage(thrown) });

process.on('uncaughtException', fail);
jiti
  .import(path, { default: true })
  .then(async (config) => send({ value: toData(await namePresets(config)) }))
  .catch(fail);
process.once('beforeExit', () => fail('it waits for a promise that never settles'));
