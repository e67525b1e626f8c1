import { DiagnosticSeverity, type Connection, type Diagnostic as EditorDiagnostic } from 'vscode-languageserver';
import { CONFIG_FILE } from '../../config/config.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { withOverlay } from '../../input/overlay.js';
import { resolve } from '../../input/portable-path.js';
import { addTo } from '../../utils/lists.js';
import { locationOf, rangeOf } from './positions.js';
import type { ProjectState } from './project.js';

const START_OF_FILE = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** Returns the file in which to show a diagnostic. One that names no file is shown in axolotl.json. */
export const fileOf = (root: string, { path }: Diagnostic): string => resolve(root, path ?? CONFIG_FILE);

export function toEditorDiagnostic(root: string, diagnostic: Diagnostic): EditorDiagnostic {
  const { severity, code, message, fix, place, related } = diagnostic;
  return {
    range: place ? rangeOf(root, place) : START_OF_FILE,
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: 'axolotl',
    code,
    message: `${message}\n${fix}`,
    relatedInformation: related.map(({ label, place }) => ({ message: label, location: locationOf(root, place) })),
  };
}

/** Returns a function that sends the diagnostics of all projects, for each file in which they have changed. */
export function createPublisher(
  connection: Connection,
  uriOf: (path: string) => string,
): (states: readonly ProjectState[]) => void {
  let published = new Map<string, string>();

  return (states) => {
    const byFile = new Map<string, EditorDiagnostic[]>();
    for (const { root, overlay, diagnostics } of states) {
      withOverlay(overlay, () => {
        for (const each of diagnostics) addTo(byFile, fileOf(root, each), toEditorDiagnostic(root, each));
      });
    }
    const previous = published;
    published = new Map();
    for (const path of new Set([...previous.keys(), ...byFile.keys()])) {
      // Projects that share a file each report its problems.
      const unique = new Map(byFile.get(path)?.map((each) => [JSON.stringify(each), each]));
      const key = [...unique.keys()].join();
      if (key) published.set(path, key);
      if (key !== previous.get(path))
        void connection.sendDiagnostics({ uri: uriOf(path), diagnostics: [...unique.values()] });
    }
  };
}
