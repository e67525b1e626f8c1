import { fork } from 'node:child_process';
import { parse as parseJson, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { env } from 'string-env-interpolation';
import { parseDocument } from 'yaml';
import { reasonOf } from '../diagnostics/diagnostic.js';
import { packageFile } from '../input/package-root.js';
import type { Loaded } from './config-child.js';
import { secretsOf } from './secrets.js';
import { toData } from './values.js';

const PATIENCE_SECONDS = 30;

/** In a process of its own: what it prints is not shown, and it cannot end this one or keep it alive. */
function runCode(root: string, path: string): Promise<Loaded> {
  const child = fork(packageFile('dist/config-child.js'), [path], {
    cwd: root,
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  let timer: NodeJS.Timeout;
  return new Promise<Loaded>((resolve) => {
    const fail = (failure: string): void => resolve({ failure, secrets: [] });
    timer = setTimeout(() => fail(`it had not finished after ${PATIENCE_SECONDS} seconds`), PATIENCE_SECONDS * 1000);
    child.on('message', (message) => {
      if (typeof message === 'object' && message && 'secrets' in message) resolve(message as Loaded);
    });
    child.on('error', ({ message }) => fail(message));
    child.on('close', (code) => fail(`it ended the process, with exit code ${code}`));
  }).finally(() => {
    clearTimeout(timer);
    child.kill('SIGKILL');
  });
}

/** A mistake is told by its kind and its line. The parsers' own messages quote the text, which may hold a header. */
function parseData(text: string, isJson: boolean): unknown {
  const mistake = (kind: string, offset: number): Error =>
    new Error(`${kind.toLowerCase()} on line ${text.slice(0, offset).split('\n').length}`);
  if (isJson) {
    const errors: ParseError[] = [];
    const value: unknown = parseJson(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (errors.length === 0) return value;
    throw mistake(printParseErrorCode(errors[0].error).replace(/(?<=.)[A-Z]/g, ' $&'), errors[0].offset);
  }
  const document = parseDocument(text, { merge: true, logLevel: 'error' });
  const [first] = document.errors;
  if (first) throw mistake(`a YAML error (${first.code.replaceAll('_', ' ')})`, first.pos[0]);
  return document.toJS();
}

function readData(text: string, isJson: boolean): Loaded {
  // A variable that is not set would become the word "undefined". This way its place can be told.
  const unset = [...text.matchAll(/\$\{(\w+)\}/g)].filter(([, name]) => !process.env[name]);
  const variables = { ...process.env, ...Object.fromEntries(unset.map(([, name]) => [name, `unset~${name}~`])) };
  const secrets = secretsOf(text, variables);
  try {
    return { value: toData(parseData(env(text, variables as Record<string, string>), isJson)), secrets };
  } catch (thrown) {
    return { failure: reasonOf(thrown), secrets };
  }
}

/** What a config file of any format holds, as plain data. */
export async function readConfigFile(root: string, path: string, text: string): Promise<Loaded> {
  return /\.[cm]?[jt]s$/.test(path) ? runCode(root, path) : readData(text, path.endsWith('.json'));
}
