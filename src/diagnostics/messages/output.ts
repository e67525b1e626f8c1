import { error, warning, type Message } from '../diagnostic.js';

export const outputIsInput = (path: string, description: string): Message =>
  error(
    'output-is-input',
    `${path} is an input, but ${description} would be written over it`,
    'Give that output a path of its own.',
  );

export const duplicateOutputPath = (path: string, first: string, second: string): Message =>
  error('output-twice', `${path} would hold both ${first} and ${second}`, 'Give each a path of its own.');

export const handWrittenModels = (path: string): Message =>
  error(
    'hand-written',
    `${path} was not generated, so the models were not written over it`,
    'Point "models" at another path, or move your code. Pass --force to replace the file.',
  );

export const handWrittenTypeDefs = (path: string): Message =>
  error(
    'hand-written',
    `${path} was not generated, so the schema's text was not written over it`,
    'Point "typeDefs" at another path, or move your code. Pass --force to replace the file.',
  );

export const handWrittenSchema = (path: string, lost: string): Message =>
  error(
    'hand-written',
    `${path} was not generated, and writing the supergraph over it would lose ${lost}`,
    'Move that into a module, or point "schema" at another path. Pass --force to replace the file.',
  );

const STALE_LABELS = { created: 'missing', updated: 'out of date', removed: 'no longer needed' };

export const staleOutput = (path: string, change: keyof typeof STALE_LABELS, command: string): Message =>
  error('stale', `${path} is ${STALE_LABELS[change]}`, `Run "axolotl ${command}" and commit the result.`);

export const changedDuringRun = (path: string): Message =>
  error('changed-meanwhile', `${path} changed during this run, so nothing was written`, 'Run the command again.');

export const backupKept = (path: string, backup: string): Message =>
  warning(
    'backup-kept',
    `${path} was saved or the run was killed while the file was being replaced, so its earlier text was kept in ${backup}`,
    `Compare the two files, then delete ${backup}.`,
  );

const WRITE_FIXES: Record<string, [reason: string, fix: string]> = {
  ENOSPC: ['the disk is full', 'Free some space.'],
  EDQUOT: ['the disk quota is used up', 'Free some space.'],
  EFBIG: ['it is larger than this process may write', 'Raise the file size limit.'],
  EACCES: [
    'permission was denied',
    'Make its folder writable and close programs that have the file open, or choose another path.',
  ],
  EPERM: ['permission was denied', 'Make it writable and close programs that have it open, or choose another path.'],
  EBUSY: ['another program has locked it', 'Close that program.'],
  EROFS: ['the file system is read-only', 'Choose another path.'],
  ENOTDIR: ['a part of its path is a file, not a folder', 'Move that file, or choose another path.'],
  EISDIR: ['it is a folder or a device, not an ordinary file', 'Name a file.'],
  ELOOP: ['its symbolic links form a loop', 'Fix the link, or choose another path.'],
  ENAMETOOLONG: ['its name is too long', 'Choose a shorter name.'],
};

export function unwritable(path: string, code: string | undefined, systemReason: string): Message {
  const [reason, fix] = WRITE_FIXES[code ?? ''] ?? [systemReason, 'Check the path and try again.'];
  return error('unwritable', `Cannot write ${path}: ${reason}`, `${fix} No file was changed.`);
}

export const rollbackFailed = (failure: string, paths: readonly string[]): Message =>
  error(
    'unwritable',
    failure,
    `Run the command again once that is fixed. These changes could not be rolled back: ${paths.join(', ')}`,
  );

export const handWrittenClient = (path: string): Message =>
  error(
    'hand-written',
    `${path} was not generated, so the Zeus client was not written over it`,
    'Point "generationPath" at another folder, or move your code. Pass --force to replace the file.',
  );

export const formatFailed = (path: string, reason: string): Message =>
  error(
    'format-failed',
    `Prettier could not format ${path}: ${reason}`,
    'Correct the Prettier settings, or set "prettier": false in axolotl.json.',
  );

export const folderNotEmpty = (folder: string, entry: string): Message =>
  error(
    'folder-not-empty',
    `${folder} is not empty: it holds ${entry}`,
    'Name a new folder, as in "axolotl init my-api".',
  );
