import * as messages from '../../diagnostics/messages/migrate.js';
import { isConfigObject, isUnset, keyPath, toArray } from './config-values.js';
import type { Migration } from './context.js';

/** Matches Prettier's command, run directly or through a package manager, and captures its arguments. */
const PRETTIER_COMMAND =
  /^(?:(?:npx|pnpx|bunx|npm|pnpm|yarn|bun)\s+(?:(?:exec|dlx|run|x|-[\w-]+)\s+)*)?(?:\S*\/)?prettier(?:\s+([^;&|]*))?$/;
const WRITE_FLAG = /^(--write|-w)$/;
/** Flags that do not change what Prettier writes. */
const HARMLESS_FLAG =
  /^(--|-u|-l|--ignore-unknown|--list-different|--cache|--no-color|--no-error-on-unmatched-pattern)$/;
const LOG_LEVEL_FLAG = /--log-?level[=\s]+\w+/;

/** The events whose commands receive the paths of the written files. */
const AFTER_WRITE_EVENTS = ['afterOneFileWrite', 'afterAllFileWrite'];
/** The GraphQL Code Generator CLI runs only these of an output's own hooks. */
const OUTPUT_EVENTS = ['beforeOneFileWrite', 'afterOneFileWrite'];

/** For `prettier --write`, returns its other arguments that matter. Returns undefined for any other command. */
function parsePrettierCommand(command: unknown): string[] | undefined {
  const match = typeof command === 'string' ? PRETTIER_COMMAND.exec(command.trim()) : null;
  const words = match?.[1]?.replace(LOG_LEVEL_FLAG, '').match(/\S+/g) ?? [];
  if (!words.some((word) => WRITE_FLAG.test(word))) return undefined;
  return words.filter((word) => !WRITE_FLAG.test(word) && !HARMLESS_FLAG.test(word));
}

/**
 * Returns true if a hook formats the written files with Prettier, and reports every other hook.
 * @param owner the name of the output that has the hooks, or '' for the top-level hooks
 */
export function convertHooks({ report }: Migration, owner: string, hooks: unknown): true | undefined {
  const hooksName = keyPath(owner, 'hooks');
  if (isUnset(hooks)) return undefined;
  if (!isConfigObject(hooks)) return void report(messages.hookSkipped(hooksName, false));
  let runsPrettier: true | undefined;
  for (const [event, value] of Object.entries(hooks)) {
    const commands = toArray(value);
    for (const [index, command] of commands.entries()) {
      const name = keyPath(hooksName, event) + (commands.length > 1 ? `[${index}]` : '');
      const otherArguments = AFTER_WRITE_EVENTS.includes(event) ? parsePrettierCommand(command) : undefined;
      if (owner && !OUTPUT_EVENTS.includes(event)) report(messages.hookNeverRan(name));
      else if (!otherArguments) report(messages.hookSkipped(name, /prettier/.test(JSON.stringify(command))));
      else {
        runsPrettier = true;
        report((otherArguments.length > 0 ? messages.prettierArgumentsSkipped : messages.prettierHookReplaced)(name));
      }
    }
  }
  return runsPrettier;
}
