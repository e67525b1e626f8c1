// The child process in which `migrate` imports a JavaScript or TypeScript config.
import { readFileSync } from 'node:fs';
import { errorMessage } from '../../diagnostics/diagnostic.js';
import { createImporter } from '../../input/importer.js';
import { fromFileUrl } from '../../input/portable-path.js';
import { isConfigObject, toJsonSafe, type ConfigObject } from './config-values.js';
import { findSecrets, type Secrets } from './secrets.js';

export type LoadedConfig = { secrets: Secrets } & ({ value: unknown } | { failure: string; fix?: string });

interface Preset {
  buildGeneratesSection?: unknown;
}

const IMPORT_SPECIFIER = /(?:\bimport\s+(?!type\b)[^'";]*?\bfrom|\b(?:require|import)\s*\()\s*['"]([^'"]+)['"]/g;
/** Packages to try when the config imports its preset indirectly, through another module. */
const KNOWN_PRESETS = [
  '@graphql-codegen/client-preset',
  '@graphql-codegen/near-operation-file-preset',
  '@graphql-codegen/import-types-preset',
  '@graphql-codegen/graphql-modules-preset',
  '@eddeee888/gcg-typescript-resolver-files',
];

const path = process.argv[2];
const text = readFileSync(path, 'utf8');
const jiti = createImporter(path, { tsconfigPaths: true });

/** Returns the name or absolute path of the module that exports this preset object. */
async function findPresetModule({ buildGeneratesSection }: Preset): Promise<string | undefined> {
  const imported = [...text.matchAll(IMPORT_SPECIFIER)].map(([, name]) => name);
  for (const name of new Set([...imported, ...KNOWN_PRESETS])) {
    if (name === '@graphql-codegen/cli') continue;
    const module = await jiti.import<Preset & { preset?: Preset; default?: Preset }>(name).catch(() => undefined);
    if ((module?.preset ?? module?.default ?? module)?.buildGeneratesSection !== buildGeneratesSection) continue;
    const file = fromFileUrl(jiti.esmResolve(name));
    return name.startsWith('.') ? file : name.replace(/^@graphql-codegen\/(.+)-preset$/, '$1');
  }
  return undefined;
}

/** Replaces each preset object with its module's name. It searches at every depth, because config formats differ. */
async function replacePresetsWithNames(value: unknown, seen = new Set<unknown>()): Promise<unknown> {
  if (!isConfigObject(value) || seen.has(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const named: ConfigObject = {};
  for (const [key, item] of Object.entries(value)) {
    const isPreset = key === 'preset' && typeof (item as Preset | null)?.buildGeneratesSection === 'function';
    named[key] = isPreset
      ? ((await findPresetModule(item as Preset)) ?? {})
      : await replacePresetsWithNames(item, new Set([...seen, value]));
  }
  return named;
}

// Read the environment after the import, because the config may load a .env file.
const send = (outcome: { value: unknown } | { failure: string }): void =>
  void process.send!({ ...outcome, secrets: findSecrets(text, process.env) } satisfies LoadedConfig);
const fail = (thrown: unknown): void => send({ failure: errorMessage(thrown) });

process.on('uncaughtException', fail);
jiti
  .import(path, { default: true })
  .then(async (config) => send({ value: toJsonSafe(await replacePresetsWithNames(config)) }))
  .catch(fail);
process.once('beforeExit', () => fail('it waits for a promise that never settles'));
