import { error, warning, type Message } from '../diagnostic.js';

const SCHEMA_FILE_HINT = 'Or name a schema file to compare with.';

export const gitMissing = (against: string): Message =>
  error(
    'diff-no-git',
    `"${against}" is not a file, and git was not found to look it up as a ref`,
    `Install git, and put it on the PATH. ${SCHEMA_FILE_HINT}`,
  );

export const noRepository = (against: string): Message =>
  error(
    'diff-no-repository',
    `"${against}" is not a file, and the project is not in a git repository`,
    `Run this in a clone of the project. ${SCHEMA_FILE_HINT}`,
  );

export const gitFailed = (reason: string): Message =>
  error(
    'diff-git-failed',
    `The old schema could not be read from git: ${reason}`,
    `Fix the cause. In a partial clone, fetch the ref's files first: diff fetches nothing. ${SCHEMA_FILE_HINT}`,
  );

export const unknownRef = (against: string): Message =>
  error(
    'diff-unknown-ref',
    `"${against}" is neither a file nor a commit of this repository`,
    against.includes('..') && !/(^|[/\\])\.\./.test(against)
      ? 'Name one commit, or write main... for the merge base with main. The other side is always the work tree.'
      : against === 'HEAD'
        ? `Make the first commit. ${SCHEMA_FILE_HINT}`
        : 'Check the spelling, or fetch it. A branch that is not checked out needs its remote, as in origin/main.',
  );

export const noMergeBase = (ref: string): Message =>
  error('diff-unknown-ref', `"${ref}" and HEAD have no commit in common`, `Write ${ref} without the dots.`);

export const notCompared = (against: string, path: string): Message =>
  warning(
    'diff-not-compared',
    `${path} was not compared, because it could not be read from "${against}"`,
    `Commit the file. If it is in a submodule, check that out with its history. ${SCHEMA_FILE_HINT}`,
  );

export const schemaModuleInCommit = (against: string, path: string): Message =>
  error(
    'diff-schema-module',
    `Nothing was compared: in "${against}", ${path} must be run to get its schema, and diff runs no code from a commit`,
    'Save the old schema as SDL, for example with the schema-ast plugin, and run "axolotl diff old.graphql".',
  );

export const shallowClone = (against: string): Message =>
  error(
    'diff-shallow-clone',
    `"${against}" is not a file, and this shallow clone has no such commit`,
    'Fetch it, or run "git fetch --unshallow". In GitHub Actions, give actions/checkout "fetch-depth: 0".',
  );

export const ambiguousFileOrRef = (against: string, ref: string): Message =>
  error(
    'diff-ambiguous',
    `"${against}" is both a file and a git ref`,
    `Write ./${against} for the file, or ${ref} for the ref.`,
  );

export const noProjectInCommit = (against: string, folder: string): Message =>
  error(
    'diff-no-project',
    `"${against}" has no project in ${folder === '.' ? "the repository's root" : folder}: no axolotl.json, and no schema`,
    `Name a commit that has the project in this folder. ${SCHEMA_FILE_HINT}`,
  );

export const oldSchemaInvalid = (against: string): Message =>
  error(
    'diff-old-schema',
    `The schema of "${against}" does not build, so there is nothing to compare with`,
    'Name a commit or a file whose schema builds. Its errors follow.',
  );

export const inOldSchema = (against: string, found: Message): Message => ({
  ...found,
  message: `In "${against}": ${found.message}`,
});

export const noMergedSchema = (): Message =>
  error(
    'diff-no-schema',
    'Each output has a schema of its own, so the project has no merged schema to compare',
    'Put what the outputs share in the config\'s "schema".',
  );

export const breakingChange = (change: string): Message =>
  error('breaking-change', change, 'Keep the old definition, and deprecate it until no client uses it.');

export const dangerousChange = (change: string): Message =>
  warning('dangerous-change', change, 'Check that clients can handle it. Their operations stay valid.');

export const brokenDocument = (finding: string): Message =>
  error(
    'broken-document',
    `A change to the schema breaks this document: ${finding}`,
    'Update the document, or revert the change.',
  );

export const documentsUnchecked = (reason: string): Message =>
  warning(
    'documents-unchecked',
    `Some documents may not have been checked: ${reason}`,
    'Run "axolotl build", and fix what it reports.',
  );
