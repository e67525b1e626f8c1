import type { ProjectOptions } from '../config/load.js';
import { withProgress } from './progress.js';
import { print } from './reporters/print.js';
import { REPORTERS, type Report, type ReporterName } from './reporters/reporter.js';

export interface Flags {
  cwd?: string;
  reporter?: ReporterName;
  'deny-warnings'?: boolean;
  schema?: string;
  models?: string;
  check?: boolean;
  force?: boolean;
  watch?: boolean;
  'dry-run'?: boolean;
  resolvers?: string;
  load?: boolean;
  all?: boolean;
  dir?: string;
  file?: string;
  project?: string;
  url?: string;
  depth?: number;
  tests?: number;
  mutations?: boolean;
  header?: string[];
  verbose?: boolean;
  seed?: number;
  fragments?: number;
  output?: string;
  against?: string;
  type?: string;
}

export interface Flag {
  /** A number is a whole one. */
  type: 'string' | 'boolean' | 'number';
  min?: number;
  /** A string that may be given several times. `run` gets the list. */
  multiple?: boolean;
  describe: string;
  short?: string;
  choices?: readonly string[];
  conflicts?: (keyof Flags)[];
}

/** What follows a command's name with no flag before it. */
export interface Argument {
  /** Shown in the help, and the key under which `run` gets it. */
  name: keyof Flags;
  describe: string;
  required?: boolean;
}

export interface Command {
  name: string;
  aliases?: string[];
  describe: string;
  argument?: Argument;
  flags: { [Name in keyof Flags]: Flag };
  /** Resolves to whether all went well. */
  run(flags: Flags): Promise<boolean>;
}

/** The value of a number flag, if the text is one that the flag takes. */
export function wholeNumber(text: string, { min = -Infinity }: Flag): number | undefined {
  const value = Number(text);
  return /^-?\d+$/.test(text) && Number.isSafeInteger(value) && value >= min ? value : undefined;
}

export const COMMON: Command['flags'] = {
  cwd: { type: 'string', describe: 'The project folder (default: the current one)' },
  reporter: { type: 'string', choices: REPORTERS, describe: 'How to print the result (default: pretty)' },
  'deny-warnings': { type: 'boolean', describe: 'Do the same work, but fail if there is any warning' },
};

export function projectOptions({ cwd, schema, models, 'deny-warnings': denyWarnings }: Flags): ProjectOptions {
  return { cwd, denyWarnings, schema: schema ?? process.env.SCHEMA_PATH, models: models ?? process.env.MODELS_PATH };
}

export async function runOnce<Result extends Report['result']>(
  flags: Flags,
  work: (options: ProjectOptions) => Promise<Result>,
  report: (result: Result, milliseconds: number) => Report,
): Promise<boolean> {
  const started = performance.now();
  const options = projectOptions(flags);
  const result = await withProgress((onProgress) => work({ ...options, onProgress }));
  print(report(result, performance.now() - started), flags.reporter ?? 'pretty', options);
  return result.ok;
}
