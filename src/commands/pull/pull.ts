import { join, resolve } from 'node:path';
import { CONFIG_FILE } from '../../config/config.js';
import { loadConfig, projectRoot, type ProjectOptions } from '../../config/load.js';
import { diagnose, errorMessage, isSuccess, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import { projectMissing } from '../../diagnostics/messages/config.js';
import { brokenSchema, notPulled, outputIsCode, outputNeeded } from '../../diagnostics/messages/remote.js';
import { schemaKindOf } from '../../input/file-kinds.js';
import { isFile, relativePath, statOf } from '../../input/paths.js';
import { tryReadText } from '../../input/read-text.js';
import { write, type FileResult } from '../../output/write.js';
import { createBuildCache } from '../../utils/build-cache.js';

export interface PullOptions extends Omit<ProjectOptions, 'models'> {
  url: string;
  /** Each as "Key: Value". */
  headers?: string[];
  /** The file to write, relative to the project. By default, the config's `schema`. */
  output?: string;
  /** Replace a file that `pull` did not write. */
  force?: boolean;
  /** For each request. By default, 30 seconds. */
  timeoutMs?: number;
}

export interface PullResult {
  ok: boolean;
  diagnostics: Diagnostic[];
  files: FileResult[];
  /** Where the schema came from, without credentials or query. */
  url?: string;
  /** What an older server could not be asked about, such as "@oneOf". */
  unsupported: string[];
}

/** It names no URL, since a path can be a secret too. It is not the build's header, so a build takes it for input. */
const MARK = 'Pulled from a server by axolotl pull';
const HEADER = `${MARK}. The next pull replaces this file.`;
/** Only comments may come first, so that the same words in a description mark nothing. */
const PULLED = new RegExp(`^(?:(?:#.*)?\\n)*# ${MARK}|^\\s*\\{\\s*"//":\\s*"${MARK}`);

function targetOf(options: PullOptions, diagnostics: Diagnostic[]): string | Message | undefined {
  const root = projectRoot(options);
  if (!statOf(root)?.isDirectory()) return projectMissing(options.cwd ?? root);
  // The config is left unread, since it may name the URL that this file is to replace.
  if (options.output) return resolve(root, options.output.replaceAll('\\', '/'));
  const config = loadConfig(options, diagnostics);
  if (!config) return undefined;
  if (config.federated) return outputNeeded('with "federation", "schema" is the supergraph that a build writes');
  const { sources } = config.modules[0];
  if (sources.length !== 1) return outputNeeded('"schema" is a list');
  if (statOf(config.schema)?.isDirectory()) return outputNeeded('"schema" is a folder');
  return sources[0].literal ? config.schema : outputNeeded('"schema" is a glob');
}

/** What can be refused without the server is refused before any request. */
async function pullFile(
  options: PullOptions,
  diagnostics: Diagnostic[],
): Promise<Omit<PullResult, 'ok' | 'diagnostics'> | undefined> {
  const fail = (message: Message, where?: string): undefined => void diagnostics.push(diagnose(message, where));
  // No other export of the package needs these, or graphql-js's introspection.
  const { createClient } = await import('../http/client.js');
  const { introspect, quote } = await import('./introspect.js');
  const { sdlOf } = await import('./print-sdl.js');
  const client = createClient(options);
  if (!('send' in client)) return fail(client);
  const path = targetOf(options, diagnostics);
  if (typeof path !== 'string') return path && fail(path);
  const root = projectRoot(options);
  const shownPath = relativePath(root, path);
  const kind = schemaKindOf(path);
  if (kind === 'code') return fail(outputIsCode(shownPath));
  const existing = isFile(path) ? tryReadText(path) : null;
  const isFree = existing === null || existing?.trim() === '' || PULLED.test(existing ?? '');
  if (!isFree && !options.force) return fail(notPulled(shownPath), shownPath);

  options.onProgress?.('Asking the server');
  const answer = await introspect(client);
  if (!('result' in answer)) return fail(answer);
  let sdl: string;
  try {
    sdl = sdlOf(answer.result);
  } catch (thrown) {
    // graphql-js quotes the part at fault, and a TypeError of its own would only puzzle.
    const reason = thrown instanceof TypeError ? 'a part of the introspection result is missing' : errorMessage(thrown);
    return fail(brokenSchema(client.shownUrl, quote(client, reason)));
  }
  const text = kind === 'json' ? JSON.stringify({ '//': HEADER, ...answer.result }, null, 2) : `# ${HEADER}\n\n${sdl}`;
  const file = {
    path,
    text: `${text}\n`,
    description: 'the pulled schema',
    basedOn: options.force ? undefined : existing,
  };
  const files = write({ root, files: [file], inputs: [join(root, CONFIG_FILE)] }, {}, createBuildCache(), diagnostics);
  return { files, url: client.shownUrl, unsupported: answer.unsupported };
}

/** Writes a server's schema to a file. */
export async function pull(options: PullOptions): Promise<PullResult> {
  const diagnostics: Diagnostic[] = [];
  const pulled = await pullFile(options, diagnostics);
  return { ok: isSuccess(diagnostics, options), diagnostics, files: [], unsupported: [], ...pulled };
}
