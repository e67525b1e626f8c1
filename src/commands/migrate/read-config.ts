import { parse as parseJson, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { env } from 'string-env-interpolation';
import { parseDocument } from 'yaml';
import { errorMessage } from '../../diagnostics/diagnostic.js';
import { correctLine } from '../../diagnostics/messages/migrate.js';
import { importInChildProcess } from '../../input/child-process.js';
import { findCommonMistake } from '../../input/common-mistakes.js';
import type { Loaded } from './config-child.js';
import { toData } from './config-values.js';
import { secretsOf } from './secrets.js';

async function runCode(root: string, path: string): Promise<Loaded> {
  return { secrets: [], ...(await importInChildProcess<Loaded>('dist/config-child.js', root, path, ['secrets'])) };
}

interface Mistake {
  failure: string;
  fix: string;
}

/** A mistake is told by its kind and its line. The parsers' own messages quote the text, which may hold a header. */
function mistakeAt(text: string, kind: string, offset: number): Mistake {
  const line = text.slice(0, offset).split('\n').length;
  // YAML takes an odd space for a letter, and stumbles elsewhere on the line.
  const start = text.slice(0, offset).lastIndexOf('\n') + 1;
  const oddSpace = text.split('\n')[line - 1].search(/[^\S \t]/);
  const slip = [offset, start + Math.max(oddSpace, 0)]
    .map((at) => findCommonMistake({ path: '', text }, at))
    .find(Boolean);
  if (slip) return { failure: `on line ${slip.place!.line}: ${slip.message}`, fix: slip.fix };
  return { failure: `${kind} on line ${line}`, fix: correctLine(kind.includes('tab as indent')) };
}

function parseData(text: string, isJson: boolean): { value: unknown } | Mistake {
  if (isJson) {
    const errors: ParseError[] = [];
    const value: unknown = parseJson(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (errors.length === 0) return { value };
    const kind = printParseErrorCode(errors[0].error).replace(/(?<=.)[A-Z]/g, ' $&');
    return mistakeAt(text, kind.toLowerCase(), errors[0].offset);
  }
  const document = parseDocument(text, { merge: true, logLevel: 'error' });
  const [first] = document.errors;
  if (!first) return { value: document.toJS() };
  return mistakeAt(text, `a YAML error (${first.code.replaceAll('_', ' ').toLowerCase()})`, first.pos[0]);
}

function readData(text: string, isJson: boolean): Loaded {
  // A variable that is not set would become the word "undefined". This way its place can be told.
  const unset = [...text.matchAll(/\$\{(\w+)\}/g)].filter(([, name]) => !process.env[name]);
  const variables = { ...process.env, ...Object.fromEntries(unset.map(([, name]) => [name, `unset~${name}~`])) };
  const secrets = secretsOf(text, variables);
  try {
    const parsed = parseData(env(text, variables as Record<string, string>), isJson);
    return 'value' in parsed ? { value: toData(parsed.value), secrets } : { ...parsed, secrets };
  } catch (thrown) {
    return { failure: errorMessage(thrown), secrets };
  }
}

/** What a config file of any format holds, as plain data. */
export async function readConfigFile(root: string, path: string, text: string): Promise<Loaded> {
  return /\.[cm]?[jt]s$/.test(path) ? runCode(root, path) : readData(text, path.endsWith('.json'));
}
