import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Message } from '../../diagnostics/diagnostic.js';
import * as messages from '../../diagnostics/messages/diff.js';
import { isFile } from '../../input/paths.js';
import { git } from './git.js';

export interface Commit {
  /** The top of the work tree, with links resolved. */
  top: string;
  commit: string;
}

function commitOf(root: string, ref: string): string | undefined {
  if (/^-|\0/.test(ref)) return undefined;
  const verify = (name: string): string | undefined => {
    const { ok, text } = git(root, ['rev-parse', '--verify', '--quiet', name]);
    return ok && /^[\da-f]+$/.test(text) ? text : undefined;
  };
  // In two steps, as a suffix would become a part of a ref such as `:/words`.
  const object = verify(ref);
  return object && verify(`${object}^{commit}`);
}

/** What the user's word stands for. With no word it is `HEAD`, even beside a file of that name. */
export function findBaseline(root: string, given: string | undefined): { file: string } | Commit | Message {
  const against = given ?? 'HEAD';
  const top = git(root, ['rev-parse', '--show-toplevel']);
  const commit = top.ok ? commitOf(root, against) : undefined;
  if (given !== undefined && isFile(resolve(root, given)))
    return commit ? messages.fileAndRef(given, `${given}~0`) : { file: given };
  if (commit) return { top: realpathSync.native(top.text), commit };
  if (top.absent) return messages.gitMissing(against);
  if (!top.ok)
    return top.reason.includes('not a git repository')
      ? messages.noRepository(against)
      : messages.gitFailed(top.reason);
  const isShallow = git(root, ['rev-parse', '--is-shallow-repository']).text === 'true';
  return isShallow ? messages.shallowClone(against) : messages.unknownRef(against);
}
