import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { folderAndAncestors, isInside, leavesFolder, relativePath, tryStat } from '../../input/paths.js';
import { resolve, workingDirectory } from '../../input/portable-path.js';
import { printable } from '../terminal.js';
import { formatPosition } from './format-diagnostic.js';

function percentEncode(text: string, special: RegExp): string {
  return text.replace(special, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
}

const escapeData = (text: string): string => printable(percentEncode(text, /[%\r\n]/g));
const escapeProperty = (text: string): string => printable(percentEncode(text, /[%\r\n:,]/g));

/** Finds the project's repository. `actions/checkout` puts it in the workspace or, with `path`, in a folder of it. */
function repositoryRoot(root: string): string {
  const workspace = resolve(process.env.GITHUB_WORKSPACE || workingDirectory());
  // A submodule's `.git` is a file, so this finds the repository that contains the submodule.
  const isRepository = (folder: string): boolean => tryStat(resolve(folder, '.git'))?.isDirectory() ?? false;
  return (
    folderAndAncestors(resolve(root)).find((folder) => isInside(workspace, folder) && isRepository(folder)) ?? workspace
  );
}

/** Formats a diagnostic as a GitHub Actions annotation. GitHub needs paths relative to the repository root. */
export function formatAnnotation(diagnostic: Diagnostic, root: string): string {
  const { severity, code, message, fix, path, place, related } = diagnostic;
  const inRepository = path && relativePath(repositoryRoot(root), resolve(root, path));
  const properties = {
    file: inRepository && leavesFolder(inRepository) ? path : inRepository,
    line: place?.line,
    col: place?.column,
    endColumn: place && place.column + place.length,
    title: code,
  };
  const list = Object.entries(properties).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${escapeProperty(String(value))}`,
  );
  const lines = [message, ...related.map((other) => `${formatPosition(other.place)} (${other.label})`), `Fix: ${fix}`];
  return `::${severity} ${list.join(',')}::${escapeData(lines.join('\n'))}`;
}
