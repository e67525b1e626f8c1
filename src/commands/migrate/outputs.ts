import * as messages from '../../diagnostics/messages/migrate.js';
import { isAbsent, isFields, keyName, listOf, type Fields } from './config-values.js';
import { rebase, rebaseModule, type Context } from './context.js';
import { documentsOf, shortList } from './pointers.js';
import { variableIn } from './secrets.js';
import { carry, carryFields, reportRest, unlessEmpty } from './settings.js';

const SERVER_PRESET = /gcg-typescript-resolver-files/;

/** An entry of `generates`, as the old config has it. */
export interface OldOutput {
  key: string;
  /** How messages name it. */
  name: string;
  fields: Fields;
}

export function oldOutputs(generates: Fields): OldOutput[] {
  return Object.entries(generates).map(([key, value]) => ({
    key,
    name: keyName('generates', key),
    fields: isFields(value) ? value : { plugins: Array.isArray(value) ? value : [] },
  }));
}

function pluginsOf(context: Context, owner: string, value: unknown): unknown[] {
  const name = keyName(owner, 'plugins');
  const items = isFields(value) ? Object.entries(value).map(([key, item]) => ({ [key]: item })) : listOf(value);
  return items.flatMap((item, index): unknown[] => {
    if (!isFields(item)) {
      const plugin = carry(context, name, String(index), item);
      return typeof plugin === 'string' ? [rebaseModule(context, plugin)] : [];
    }
    // The CLI reads the first key alone. Others are mostly settings that were not indented far enough.
    const [plugin, ...others] = Object.keys(item);
    if (plugin === undefined) return [];
    for (const other of others) context.report(messages.otherKey(keyName(`${name}[${index}]`, other), ''));
    const given = isAbsent(item[plugin]) ? undefined : carry(context, name, plugin, item[plugin]);
    const config = isFields(given) ? unlessEmpty(given) : given;
    const module = rebaseModule(context, plugin);
    return [config === undefined ? module : { [module]: config }];
  });
}

/** Whether an output can be carried at all. If not, it says why. */
export function canCarry(context: Context, { key, name, fields: { preset, plugins } }: OldOutput): boolean {
  const variable = variableIn(rebase(context, key), context.secrets);
  if (variable) context.report(messages.fromEnvironment(name, variable));
  else if (isAbsent(preset) && listOf(plugins).length === 0) context.report(messages.badOutput(name));
  else if (!isAbsent(preset) && typeof preset !== 'string') context.report(messages.unnamedPreset(name));
  else if (typeof preset === 'string' && SERVER_PRESET.test(preset))
    context.report(messages.serverPresetNotCarried(name));
  else return true;
  return false;
}

/**
 * An entry of axolotl.json's `generates`, in its shortest form.
 * @param shared the settings that every output's plugins get
 * @param ownSchema what this output adds to the common schema
 */
export function convertOutput(
  context: Context,
  { name, fields }: OldOutput,
  shared: Fields,
  ownSchema: string[],
): unknown {
  const { documents, preset, presetConfig, plugins, config, ...rest } = fields;
  const own = carryFields(context, name, 'config', typeof config === 'string' ? { value: config } : config);
  const uses = pluginsOf(context, name, plugins);
  const output = {
    schema: shortList(ownSchema),
    documents: shortList(documentsOf(context, name, documents)),
    ...(typeof preset === 'string' && {
      preset: carry(context, name, 'preset', rebaseModule(context, preset)),
      presetConfig: unlessEmpty(carryFields(context, name, 'presetConfig', presetConfig)),
    }),
    plugins: uses.length > 0 ? uses : undefined,
    config: unlessEmpty({ ...shared, ...own }),
  };
  reportRest(context, name, { ...rest, schema: undefined });
  return unlessEmpty({ ...output, plugins: undefined }) ? output : uses;
}
