import type { Message } from '../../diagnostics/diagnostic.js';
import * as messages from '../../diagnostics/messages/migrate.js';
import { isConfigObject, isUnset, keyPath, nonJsonKind, toArray, type ConfigObject } from './config-values.js';
import type { Migration } from './context.js';
import { findEnvVariable, isCredential } from './secrets.js';

/** Keys that affect only how the GraphQL Code Generator CLI runs and logs, not the files that it writes. */
const IGNORED_KEYS = new Set([
  ...['$schema', 'allowPartialOutputs', 'contentComparison', 'debug', 'errorsOnly', 'ignoreNoDocuments'],
  ...['noSilentErrors', 'silent', 'verbose', 'watch', 'watchConfig', 'watchPattern'],
]);

function checkCopyable(migration: Migration, name: string, key: string, value: unknown): Message | undefined {
  if (isCredential(key, value)) return messages.credentialSkipped(name);
  const kind = nonJsonKind(value);
  if (kind) return messages.nonJsonSkipped(name, kind);
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  const variable = findEnvVariable(text, migration.secrets) ?? findEnvVariable(key, migration.secrets);
  return variable === undefined ? undefined : messages.envValueSkipped(name, variable);
}

/** Deep-copies a setting. Secrets and values that JSON cannot represent are left out and reported. */
export function copySetting(migration: Migration, owner: string, key: string, value: unknown): unknown {
  const name = keyPath(owner, key);
  const message = checkCopyable(migration, name, key, value);
  if (message) return void migration.report(message);
  if (Array.isArray(value)) {
    const items = value.map((item, index) => copySetting(migration, name, String(index), item));
    return items.filter((item) => item !== undefined);
  }
  if (!isConfigObject(value)) return value;
  // A dropped value keeps its key, set to undefined, so that it still overrides a shared setting of that name.
  const entries = Object.entries(value).map(([inner, item]) => [inner, copySetting(migration, name, inner, item)]);
  return Object.fromEntries(entries);
}

/** Like `copySetting`, for an object of settings. Returns {} if the value is not an object. */
export function copySettings(migration: Migration, owner: string, key: string, value: unknown): ConfigObject {
  const copy = isUnset(value) ? undefined : copySetting(migration, owner, key, value);
  return isConfigObject(copy) ? copy : {};
}

export function omitIfEmpty(fields: ConfigObject): ConfigObject | undefined {
  return Object.values(fields).some((value) => value !== undefined) ? fields : undefined;
}

/** Warns about the keys of the old config that have no equivalent in axolotl.json. */
export function reportUnsupported({ report }: Migration, owner: string, rest: ConfigObject): void {
  for (const [key, value] of Object.entries(rest)) {
    if (toArray(value).length === 0) continue;
    const name = keyPath(owner, key);
    if (key === 'overwrite') {
      if ((isConfigObject(value) ? value.updateExistingFiles : value) === false) report(messages.overwriteIsOff(name));
    } else if (!IGNORED_KEYS.has(key)) report(messages.unsupportedKey(name, key));
  }
}
