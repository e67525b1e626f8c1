import { resolve } from 'node:path';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { relativePath } from '../../input/paths.js';
import { printable } from '../terminal.js';
import { positionOf } from './format-diagnostic.js';

function percentEncode(text: string, special: RegExp): string {
  return text.replace(
    special,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}

const escapeData = (text: string): string => printable(percentEncode(text, /[%\r\n]/g));
const escapeProperty = (text: string): string => printable(percentEncode(text, /[%\r\n:,]/g));

/** A workflow command that GitHub Actions shows on the line concerned. It wants paths from the repository's root. */
export function annotation({ severity, code, message, fix, path, place, related }: Diagnostic, root: string): string {
  const workspace = process.env.GITHUB_WORKSPACE || process.cwd();
  const inWorkspace = path && relativePath(workspace, resolve(root, path));
  const properties = {
    file: inWorkspace?.startsWith('../') ? path : inWorkspace,
    line: place?.line,
    col: place?.column,
    endColumn: place && place.column + place.length,
    title: code,
  };
  const list = Object.entries(properties).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${escapeProperty(String(value))}`,
  );
  const lines = [message, ...related.map((other) => `${positionOf(other.place)} (${other.label})`), `Fix: ${fix}`];
  return `::${severity} ${list.join(',')}::${escapeData(lines.join('\n'))}`;
}
