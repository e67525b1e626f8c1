import { parse as parseJson, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { env } from 'string-env-interpolation';
import { parseDocument } from 'yaml';
import { errorMessage } from '../../diagnostics/diagnostic.js';
import { syntaxErrorFix } from '../../diagnostics/messages/migrate.js';
import { importInChildProcess } from '../../input/child-process.js';
import { findCommonMistake } from '../../input/common-mistakes.js';
import type { LoadedConfig } from './config-child.js';
import { toJsonSafe } from './config-values.js';
import { findSecrets } from './secrets.js';

interface ParseFailure {
  failure: string;
  fix: string;
}

/** Describes a syntax error by kind and line only. A parser's message quotes the text, which may contain secrets. */
function describeSyntaxError(text: string, kind: string, offset: number): ParseFailure {
  const line = text.slice(0, offset).split('\n').length;
  // YAML reads an unusual space, such as U+00A0, as a letter, and reports the error elsewhere on the line.
  const start = text.slice(0, offset).lastIndexOf('\n') + 1;
  const oddSpace = text.split('\n')[line - 1].search(/[^\S \t]/);
  const mistake = [offset, start + Math.max(oddSpace, 0)]
    .map((at) => findCommonMistake({ path: '', text }, at))
    .find(Boolean);
  if (mistake) return { failure: `on line ${mistake.place!.line}: ${mistake.message}`, fix: mistake.fix };
  return { failure: `${kind} on line ${line}`, fix: syntaxErrorFix(kind.includes('tab as indent')) };
}

function parseData(text: string, isJson: boolean): { value: unknown } | ParseFailure {
  if (isJson) {
    const errors: ParseError[] = [];
    const value: unknown = parseJson(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (errors.length === 0) return { value };
    const kind = printParseErrorCode(errors[0].error).replace(/(?<=.)[A-Z]/g, ' $&');
    return describeSyntaxError(text, kind.toLowerCase(), errors[0].offset);
  }
  const document = parseDocument(text, { merge: true, logLevel: 'error' });
  const [first] = document.errors;
  if (!first) return { value: document.toJS() };
  return describeSyntaxError(text, `a YAML error (${first.code.replaceAll('_', ' ').toLowerCase()})`, first.pos[0]);
}

function readData(text: string, isJson: boolean): LoadedConfig {
  // An unset variable would expand to "undefined". Give it a unique value, so that its uses can be reported.
  const unset = [...text.matchAll(/\$\{(\w+)\}/g)].filter(([, name]) => !process.env[name]);
  const variables = { ...process.env, ...Object.fromEntries(unset.map(([, name]) => [name, `unset~${name}~`])) };
  const secrets = findSecrets(text, variables);
  try {
    const parsed = parseData(env(text, variables as Record<string, string>), isJson);
    return 'value' in parsed ? { value: toJsonSafe(parsed.value), secrets } : { ...parsed, secrets };
  } catch (thrown) {
    return { failure: errorMessage(thrown), secrets };
  }
}

/** Reads a JavaScript, TypeScript, JSON or YAML config as plain data. */
export async function readConfigFile(root: string, path: string, text: string): Promise<LoadedConfig> {
  if (!/\.[cm]?[jt]s$/.test(path)) return readData(text, path.endsWith('.json'));
  const reply = await importInChildProcess<LoadedConfig>('dist/config-child.js', root, path, ['secrets']);
  return { secrets: [], ...reply };
}
