import type { Message } from '../../diagnostics/diagnostic.js';
import * as messages from '../../diagnostics/messages/migrate.js';
import { isAbsent, isFields, keyName, listOf, opaqueKind, type Fields } from './config-values.js';
import type { Context } from './context.js';
import { isCredential, variableIn } from './secrets.js';

/** These bear on how the CLI runs and what it prints, and on no file that it writes. */
const HARMLESS = new Set([
  ...['$schema', 'allowPartialOutputs', 'contentComparison', 'debug', 'errorsOnly', 'ignoreNoDocuments'],
  ...['noSilentErrors', 'silent', 'verbose', 'watch', 'watchConfig', 'watchPattern'],
]);

function objection(context: Context, name: string, key: string, value: unknown): Message | undefined {
  if (isCredential(key, value)) return messages.credential(name);
  const kind = opaqueKind(value);
  if (kind) return messages.notJson(name, kind);
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  const variable = variableIn(text, context.secrets) ?? variableIn(key, context.secrets);
  return variable === undefined ? undefined : messages.fromEnvironment(name, variable);
}

/** A value without what cannot or must not be copied, each of which is reported. */
export function carry(context: Context, owner: string, key: string, value: unknown): unknown {
  const name = keyName(owner, key);
  const message = objection(context, name, key, value);
  if (message) return void context.report(message);
  if (Array.isArray(value)) {
    const items = value.map((item, index) => carry(context, name, String(index), item));
    return items.filter((item) => item !== undefined);
  }
  if (!isFields(value)) return value;
  // A key stays, as undefined, so that it still hides the shared setting of its name.
  return Object.fromEntries(Object.entries(value).map(([inner, item]) => [inner, carry(context, name, inner, item)]));
}

/** The same, for a key that holds an object of settings. */
export function carryFields(context: Context, owner: string, key: string, value: unknown): Fields {
  const carried = isAbsent(value) ? undefined : carry(context, owner, key, value);
  return isFields(carried) ? carried : {};
}

export function unlessEmpty(fields: Fields): Fields | undefined {
  return Object.values(fields).some((value) => value !== undefined) ? fields : undefined;
}

/** Reports the keys that are left when those that axolotl.json has a place for are taken out. */
export function reportRest({ report }: Context, owner: string, rest: Fields): void {
  const present = (fields: Fields): [string, unknown][] =>
    Object.entries(fields).filter(([, value]) => listOf(value).length > 0);
  for (const [key, value] of present(rest)) {
    const name = keyName(owner, key);
    if (key === 'hooks' && isFields(value)) {
      for (const [event, commands] of present(value))
        report(messages.hook(keyName(name, event), /prettier/.test(JSON.stringify(commands))));
    } else if (key === 'overwrite') {
      if ((isFields(value) ? value.updateExistingFiles : value) === false) report(messages.neverOverwrite(name));
    } else if (!HARMLESS.has(key)) report(messages.otherKey(name, key));
  }
}
