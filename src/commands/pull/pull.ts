import { CONFIG_FILE } from '../../config/config.js';
import { loadConfig, projectRoot, type ProjectOptions } from '../../config/load.js';
import { diagnose, errorMessage, isSuccess, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import { projectMissing } from '../../diagnostics/messages/config.js';
import { brokenSchema, handWrittenPullTarget, outputIsCode, outputNeeded } from '../../diagnostics/messages/remote.js';
import { schemaFileKind } from '../../input/file-kinds.js';
import { isFile, relativePath, tryStat } from '../../input/paths.js';
import { join, resolve, withForwardSlashes } from '../../input/portable-path.js';
import { tryReadText } from '../../input/read-text.js';
import { write, type FileResult } from '../../output/write.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { isPulledText, MARKER } from './marker.js';

export interface PullOptions extends Omit<ProjectOptions, 'models'> {
  url: string;
  /** HTTP headers, each written as `Key: Value`. */
  headers?: string[];
  /** The file to write, relative to the project. Defaults to the config's `schema`. */
  output?: string;
  /** Replace a file that `pull` did not write. */
  force?: boolean;
  /** The time limit for each request. Defaults to 30 seconds. */
  timeoutMs?: number;
}

export interface PullResult {
  ok: boolean;
  diagnostics: Diagnostic[];
  files: FileResult[];
  /** The server's URL, without credentials or query string. */
  url?: string;
  /** The introspection features that the server does not support, such as "@oneOf". */
  unsupported: string[];
}

const HEADER = `${MARKER}. The next pull replaces this file.`;

function resolveOutputPath(options: PullOptions, diagnostics: Diagnostic[]): string | Message | undefined {
  const root = projectRoot(options);
  if (!tryStat(root)?.isDirectory()) return projectMissing(options.cwd ?? root);
  // Do not load the config here, because its `schema` may still be the URL that this file will replace.
  if (options.output) return resolve(root, withForwardSlashes(options.output));
  const config = loadConfig(options, diagnostics);
  if (!config) return undefined;
  if (config.federated) return outputNeeded('with "federation", "schema" is the supergraph that a build writes');
  const { sources } = config.modules[0];
  if (sources.length !== 1) return outputNeeded('"schema" is a list');
  if (tryStat(config.schema)?.isDirectory()) return outputNeeded('"schema" is a folder');
  return sources[0].literal ? config.schema : outputNeeded('"schema" is a glob');
}

/** Checks the options and the output file before it sends any request. Returns undefined if it fails before writing. */
async function pullFile(
  options: PullOptions,
  diagnostics: Diagnostic[],
): Promise<Omit<PullResult, 'ok' | 'diagnostics'> | undefined> {
  const fail = (message: Message, where?: string): undefined => void diagnostics.push(diagnose(message, where));
  // These are imported lazily because only `pull` needs them and graphql-js's introspection code.
  const { createClient } = await import('../http/client.js');
  const { introspect, quoteServerText } = await import('./introspect.js');
  const { introspectionToSdl } = await import('./print-sdl.js');
  const { cleanIntrospection } = await import('../../parser/sources/clean-introspection.js');
  const client = createClient(options);
  if (!('send' in client)) return fail(client);
  const path = resolveOutputPath(options, diagnostics);
  if (typeof path !== 'string') return path && fail(path);
  const root = projectRoot(options);
  const displayPath = relativePath(root, path);
  const kind = schemaFileKind(path);
  if (kind === 'code') return fail(outputIsCode(displayPath));
  const existing = isFile(path) ? tryReadText(path) : null;
  const canReplace = existing === null || existing?.trim() === '' || isPulledText(existing);
  if (!canReplace && !options.force) return fail(handWrittenPullTarget(displayPath), displayPath);

  options.onProgress?.('Asking the server');
  const introspection = await introspect(client);
  if (!('result' in introspection)) return fail(introspection);
  let sdl: string;
  try {
    const cleaned = cleanIntrospection(introspection.result);
    sdl = introspectionToSdl(cleaned.result);
    // A JSON file gets the whole result, so nothing is left out of it.
    for (const { message } of kind === 'json' ? [] : cleaned.skipped)
      diagnostics.push(diagnose({ ...message, message: quoteServerText(client, message.message) }, displayPath));
  } catch (thrown) {
    // graphql-js errors name the invalid part. A TypeError from inside graphql-js would only confuse the user.
    const reason = thrown instanceof TypeError ? 'a part of the introspection result is missing' : errorMessage(thrown);
    return fail(brokenSchema(client.displayUrl, quoteServerText(client, reason)));
  }
  const { result, unsupported } = introspection;
  const text = kind === 'json' ? JSON.stringify({ '//': HEADER, ...result }, null, 2) : `# ${HEADER}\n\n${sdl}`;
  const basedOn = options.force ? undefined : existing;
  const file = { path, text: `${text}\n`, description: 'the pulled schema', basedOn };
  const files = write({ root, files: [file], inputs: [join(root, CONFIG_FILE)] }, {}, createBuildCache(), diagnostics);
  return { files, url: client.displayUrl, unsupported };
}

/** Writes a server's schema to a file. */
export async function pull(options: PullOptions): Promise<PullResult> {
  const diagnostics: Diagnostic[] = [];
  const pulled = await pullFile(options, diagnostics);
  return { ok: isSuccess(diagnostics, options), diagnostics, files: [], unsupported: [], ...pulled };
}
