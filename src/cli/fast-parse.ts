import { parseArgs } from 'node:util';
import { wholeNumber, type Command, type Flags } from './command.js';
import { COMMANDS } from './commands/index.js';

export interface Invocation {
  command: Command;
  flags: Flags;
}

/**
 * Reads a plain, correct command line. Loading yargs takes longer than building a small project, so it is left
 * for the rest: help, mistakes and unusual spellings. A test holds the two to the same answers.
 */
export function parseQuickly([name, ...args]: string[]): Invocation | undefined {
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command?.argument?.required) return undefined;
  // `-s=x` and `-sx` mean other things to the two parsers.
  if (!command || args.some((argument) => /^-[^-]./.test(argument) || argument.endsWith('='))) return undefined;
  const options = Object.entries(command.flags).map(
    ([flag, { type, short, multiple = false }]) =>
      [flag, { type: type === 'number' ? 'string' : type, multiple, ...(short && { short }) }] as const,
  );
  let flags: Flags;
  try {
    flags = parseArgs({ args, options: Object.fromEntries(options) }).values;
  } catch {
    return undefined;
  }
  for (const [name, value] of Object.entries(flags)) {
    const flag = command.flags[name as keyof Flags]!;
    if (flag.type !== 'number') continue;
    const number = wholeNumber(value as string, flag);
    if (number === undefined) return undefined;
    Object.assign(flags, { [name]: number });
  }
  const isPlain = Object.entries(flags).every(([flag, value]) => {
    const { choices, conflicts } = command.flags[flag as keyof Flags]!;
    return (!choices || choices.includes(value as string)) && !conflicts?.some((other) => other in flags);
  });
  return isPlain ? { command, flags } : undefined;
}
