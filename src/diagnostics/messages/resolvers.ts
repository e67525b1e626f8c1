import { abbreviateList } from '../../utils/lists.js';
import { error, warning, type Message } from '../diagnostic.js';
import { didYouMean } from '../suggest.js';

const MAX_FIELDS_NAMED = 5;

export const codeSyntax = (problem: string): Message =>
  error(
    'code-syntax',
    `Syntax error: ${problem}`,
    'Correct it. Until then, nothing that depends on this file is written.',
  );

export const importMissing = (specifier: string): Message =>
  error(
    'import-missing',
    `The import ${specifier} leads to no file`,
    'Correct the import or remove it, or bring the file back.',
  );

export const importUnresolved = (specifier: string, isRelative: boolean): Message =>
  isRelative
    ? error(
        'import-missing',
        `Cannot tell whether the file of the import ${specifier} exists`,
        'Look for code that is not built yet, a broken link, or a folder that you have no permission to open. If the file is gone, remove the import.',
      )
    : {
        ...importMissing(specifier),
        fix: 'Correct the import, or declare its alias under "paths" in tsconfig.json or "imports" in package.json.',
      };

export const exportMissing = (path: string, name: string): Message =>
  error(
    'import-missing',
    `${path} has no ${name === 'default' ? 'default export' : `export named ${name}`}`,
    'Restore that export, or correct this import. If the file is no longer wanted, delete it and run "axolotl resolvers".',
  );

export const entryMissing = (tried: string[]): Message =>
  error(
    'entry-missing',
    `There is no resolver entry at ${tried.join(', ')}`,
    'Run "axolotl resolvers", or name your entry with "resolvers" in axolotl.json or with -r.',
  );

export const entryNotServed = (fields: string[], entry: string): Message =>
  warning(
    'entry-not-served',
    `This server has no resolver for ${abbreviateList(fields, 5)}, because it does not import ${entry}`,
    `Import the resolvers from ${entry}, which has all of them, and pass them to adapter.`,
  );

export const entryNotFound = (candidates: string[]): Message =>
  error(
    'entry-missing',
    candidates.length > 0
      ? `Cannot tell which resolver map the server runs, because none includes all the others: ${abbreviateList(candidates, MAX_FIELDS_NAMED)}`
      : 'No file has a resolver map such as { Query: { … } }, so no resolver was checked',
    'Name the file that exports all resolvers, as in "axolotl inspect -r src/resolvers.ts".',
  );

export const entryNotLoadable = (entry: string): Message =>
  error(
    'load-failed',
    `--load cannot import the resolvers of ${entry}, because they are not its default export or its export "resolvers"`,
    'Export them as "resolvers" from a file that does not start the server, or leave out --load.',
  );

export const codegenSchemaNotAFile = (config: string): Message =>
  error(
    'schema-not-local',
    `The schema that ${config} names is not in a local file`,
    'Save it as a file, for example with "axolotl pull <URL> -o schema.graphql", and name that file with --schema.',
  );

export const WRITE_RESOLVER_FIX = 'Write its resolver and add it to the resolver map, or remove the field.';
export const ADD_TO_MAP_FIX = 'Add the code to the resolver map, or delete it.';

export const resolversLeftOut = (fields: string[], entry: string): Message =>
  warning(
    'resolver-unreached',
    `This code resolves ${abbreviateList(fields, MAX_FIELDS_NAMED)}, but the resolver map in ${entry} leaves it out`,
    ADD_TO_MAP_FIX,
  );

export const resolverEmpty = (coordinate: string): Message =>
  warning(
    'resolver-empty',
    `The resolver of ${coordinate} is still the empty function that the server preset wrote`,
    'Implement it. If the field is meant to be null, return null.',
  );

export const resolverUnknown = (coordinate: string, suggestion: string | undefined): Message =>
  error(
    'resolver-unknown',
    `${coordinate} has a resolver, but is not in the schema`,
    didYouMean(suggestion, 'Remove the resolver, or declare it in the schema.'),
  );

/** Why a resolver that is written in the project does not run. */
export type UnwiredReason =
  | { reason: 'not-wired-yet' | 'not-in-schema' | 'unexported' }
  | { reason: 'conflict'; paths: string[] }
  | { reason: 'wrapped'; wrapper: string }
  | { reason: 'module-omitted'; folder: string; aggregator: string }
  | { reason: 'is-guard'; wrapped: string }
  | { reason: 'outside-modules'; folder: string };

function fixFor(why: UnwiredReason): string {
  switch (why.reason) {
    case 'not-wired-yet':
      return 'Run "axolotl resolvers", which wires it in or shows the lines to add. Or delete it.';
    case 'not-in-schema':
      return 'The schema has no such field either. Delete the code, or move it to a field that exists.';
    case 'unexported':
      return 'Put it in the map that its file exports, and run "axolotl resolvers". Or delete it.';
    case 'conflict':
      return `The field is also defined in ${abbreviateList(why.paths, MAX_FIELDS_NAMED)}. Keep one definition, and run "axolotl resolvers".`;
    case 'wrapped':
      return `${why.wrapper} imports this file, so only that file is wired. Export the resolver from there, or move it to a file of its own, and run "axolotl resolvers".`;
    case 'module-omitted':
      return `The entry leaves out the whole module ${why.folder}. Run "axolotl resolvers", or add ${why.aggregator} to the entry by hand.`;
    case 'is-guard':
      return `This file guards the resolver in ${why.wrapped}, which now runs unguarded. Keep both files, and import this one in the aggregator instead.`;
    case 'outside-modules':
      return `Export it from a file under ${why.folder}/ and run "axolotl resolvers". If the file is not part of the server, list it under "ignore" in axolotl.json.`;
  }
}

export const fileUnreached = (path: string, entry: string, fields: string[], why: UnwiredReason): Message =>
  error(
    'resolver-unreached',
    `${path} implements ${abbreviateList(fields, MAX_FIELDS_NAMED)}, but ${entry} never reaches it`,
    fixFor(why),
  );

export const definitionUnreached = (coordinate: string, entry: string, why: UnwiredReason): Message =>
  warning(
    'resolver-unreached',
    `This resolver of ${coordinate} never runs, though ${entry} reaches its file`,
    fixFor(why),
  );

export const resolverNotWired = (coordinate: string, why: UnwiredReason): Message =>
  warning(
    'resolver-not-wired',
    `This resolver of ${coordinate} is not wired, and so never runs`,
    why.reason === 'not-wired-yet' ? 'No aggregator has a place for it. Add it to the entry by hand.' : fixFor(why),
  );

export const resolverShadowed = (coordinate: string): Message =>
  warning(
    'resolver-shadowed',
    `This resolver of ${coordinate} never runs, because another one overwrites it`,
    'Delete the one that you do not want. To keep the fields of a type that is in both maps, merge the maps with mergeAxolotls.',
  );

export const resolverTwice = (coordinate: string, times: number): Message =>
  warning(
    'resolver-twice',
    `${times} resolvers run for ${coordinate}, and all results but one are thrown away`,
    'Keep one, delete the others, and run "axolotl resolvers". Only the results of an object type are merged.',
  );

/** @param allRun false if some of the resolvers are not wired */
export const mutationTwice = (coordinate: string, times: number, allRun: boolean): Message =>
  warning(
    'resolver-twice',
    allRun
      ? `${times} resolvers run for ${coordinate}, so each request makes the change ${times} times`
      : `${times} modules resolve ${coordinate}, but not all are wired, because each request would make the change ${times} times`,
    'Keep the resolver and its @resolver in one module, delete the others, and run "axolotl resolvers".',
  );

export const resolveTypeTwice = (coordinate: string, times: number): Message =>
  warning(
    'resolver-twice',
    `${times} resolvers run for ${coordinate}, and the last type name returned wins, even for a member that its resolver does not handle`,
    'Keep one that handles every member, delete the others, and run "axolotl resolvers".',
  );

export const partialResolverMissing = (coordinate: string, module: string): Message =>
  warning(
    'gateway-part-missing',
    `${coordinate} has @resolver in several modules, but ${module} has no resolver for it`,
    'Run "axolotl resolvers" for a stub, then implement it. If another module returns the whole result, remove this @resolver.',
  );

export const resolverMisplaced = (coordinate: string, module: string, folder: string): Message =>
  warning(
    'resolver-misplaced',
    `${module} resolves ${coordinate}, which only another module declares`,
    `Move the resolver to a file under ${folder}/ and run "axolotl resolvers", or declare the field in this module too.`,
  );

export const extensionUnused = (name: string, closest: string | undefined): Message =>
  warning(
    'extension-unused',
    `${name} is extended, but no module defines it and no field returns it, so its resolvers never run`,
    didYouMean(closest, `Add the module that defines ${name} to axolotl.json, or remove "extend" to define it here.`),
  );

export const rootUnresolved = (coordinate: string, usesDirective: boolean): Message =>
  warning(
    'root-unresolved',
    `${coordinate} has ${usesDirective ? 'neither @resolver nor a' : 'no'} resolver, so it cannot return a value`,
    'Add @resolver to it and run "axolotl resolvers", or remove the field.',
  );

export const cannotInspectDynamicCode = (fields: string[]): Message =>
  error(
    'resolver-hidden',
    `This code builds resolvers dynamically, so inspect cannot tell whether it implements ${abbreviateList(fields, MAX_FIELDS_NAMED)}`,
    'Run "axolotl inspect --load", which imports the entry and so runs your code.',
  );

export const stubSkippedForDynamicCode = (fields: string[]): Message =>
  warning(
    'resolver-hidden',
    `This code builds resolvers dynamically and may implement ${abbreviateList(fields, MAX_FIELDS_NAMED)}, so no stub was written`,
    '"axolotl inspect --load" shows what is really missing. Write those by hand.',
  );

export const loadFailed = (entry: string, reason: string): Message =>
  error(
    'load-failed',
    `Importing ${entry} failed: ${reason}`,
    'Provide what the file needs to run, such as environment variables, or leave out --load.',
  );

export const resolverOrphaned = (path: string, fields: string[], isServed: boolean, servesOthers: boolean): Message =>
  warning(
    'resolver-orphan',
    `${path} implements ${abbreviateList(fields, MAX_FIELDS_NAMED)}, which the schema no longer has`,
    isServed
      ? `Remove that resolver, or the server will not start.${servesOthers ? ' The rest of the file is still in use.' : ''}`
      : `Your code was kept. Delete ${servesOthers ? 'that resolver' : 'the file'}, or move the code to the field that took its place.`,
  );

export const moduleRemoved = (folder: string, entry: string): Message =>
  warning(
    'module-removed',
    `${folder} is no longer a module, so ${entry} no longer wires it`,
    'Its files were kept. Delete the folder, or put the module back in axolotl.json.',
  );

export const moduleStillWired = (folder: string, entry: string, fields: string[], guarded: string[]): Message =>
  warning(
    'module-removed',
    `${folder} is no longer a module, but ${entry} still wires it`,
    fields.length > 0
      ? `It has the only code for ${abbreviateList(fields, MAX_FIELDS_NAMED)}. Move that to a module, and run "axolotl resolvers".`
      : guarded.length > 0
        ? `Its code may check access to ${abbreviateList(guarded, MAX_FIELDS_NAMED)}. Move any such check to a module that remains, then take it out of ${entry} by hand.`
        : `Take it out of ${entry} by hand, or put the module back in axolotl.json.`,
  );

export const stubInUse = (path: string, importer: string): Message =>
  warning(
    'stub-in-use',
    `${path} is no longer needed, but ${importer} imports it`,
    'Remove that import, and the next run removes the stub.',
  );

export const unresolvedImportReason = (line: number): string => `has an import on line ${line} that cannot be followed`;

export const changedBehaviorReason = (fields: string[]): string =>
  `cannot be edited without changing what runs for ${abbreviateList(fields, MAX_FIELDS_NAMED)}`;

export const aggregatorLeftAlone = (
  path: string,
  reason: string | undefined,
  add: string[],
  remove: string[],
): Message =>
  warning(
    'aggregator-left-alone',
    `${path} ${reason ?? 'contains code other than imports, spreads and merges'}, so it was left alone`,
    [
      ...(add.length > 0 ? [`Add these lines to it${reason ? ', if that is what you want' : ''}:`, ...add] : []),
      ...(remove.length > 0 ? [`Remove these lines from it, if that is what you want:`, ...remove] : []),
    ].join('\n'),
  );

export const modulesShareFolder = (first: string, second: string): Message =>
  error(
    'shared-folder',
    `${first} and ${second} are in one folder, so their scaffolds would collide`,
    'Give each "models" path in axolotl.json a folder of its own.',
  );

export const resolverToImplement = (field: string, problem: string, isStub: boolean): Message =>
  error(
    'resolver-to-implement',
    `${field} - ${problem}`,
    isStub ? 'Replace the stub with the real resolver.' : 'Run "axolotl resolvers" for a stub, then implement it.',
  );
