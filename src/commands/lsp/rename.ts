import { LSPErrorCodes, MessageType, ResponseError, type TextEdit, type WorkspaceEdit } from 'vscode-languageserver';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { RenamedFile, RenamePlan } from '../rename/plan.js';
import type { Feature } from './feature.js';
import { offsetAt, positionAt, uriOf } from './positions.js';
import type { ProjectState } from './project.js';

const MAX_PLACES_LISTED = 5;

function refusal(diagnostics: readonly Diagnostic[]): ResponseError<void> {
  const { message, fix, place } = diagnostics.find(({ severity }) => severity === 'error')!;
  const where = place ? `${place.path}:${place.line}: ` : '';
  return new ResponseError(LSPErrorCodes.RequestFailed, `${where}${message}. ${fix}`);
}

async function findName(
  { compiled, isCurrent, diagnostics, cache }: ProjectState,
  path: string,
  offset: number,
): Promise<{ coordinate: string; start: number; end: number } | undefined> {
  if (!compiled || !isCurrent) throw refusal(diagnostics);
  const { findNameAt } = await import('../rename/name-at.js');
  return findNameAt(compiled, path, offset, cache);
}

const textEditsOf = ({ path, text, replacements }: RenamedFile): TextEdit[] =>
  replacements.map(({ start, end, text: newText }) => ({
    range: { start: positionAt(path, text, start), end: positionAt(path, text, end) },
    newText,
  }));

/** @param canMoveFiles whether the editor can apply `documentChanges` that rename files */
function workspaceEditOf({ files }: RenamePlan, canMoveFiles: boolean): WorkspaceEdit {
  const edited = files.filter(({ replacements }) => replacements.length > 0);
  if (!canMoveFiles)
    return { changes: Object.fromEntries(edited.map((file) => [uriOf(file.path), textEditsOf(file)])) };
  // Move first. An editor such as Neovim saves a file in order to move it, and the edits should all stay unsaved.
  return {
    documentChanges: [
      ...files
        .filter(({ path, newPath }) => path !== newPath)
        .map(({ path, newPath }) => ({ kind: 'rename' as const, oldUri: uriOf(path), newUri: uriOf(newPath) })),
      ...edited.map((file) => ({
        textDocument: { uri: uriOf(file.newPath), version: null },
        edits: textEditsOf(file),
      })),
    ],
  };
}

function adviceFor({ renaming, toCheck }: RenamePlan): string {
  const places = toCheck.slice(0, MAX_PLACES_LISTED).map(({ place }) => `${place.path}:${place.line}`);
  if (toCheck.length > places.length) places.push(`and ${toCheck.length - places.length} more`);
  const warning = `Renaming ${renaming.coordinate} breaks clients whose documents are not in this project.`;
  return places.length > 0 ? `${warning} These places may need the new name too: ${places.join(', ')}.` : warning;
}

export const rename: Feature = ({ connection, workspace, client }) => {
  const supported = client.workspace?.workspaceEdit;
  const canMoveFiles = supported?.resourceOperations?.includes('rename') ?? false;

  connection.onPrepareRename(({ textDocument, position }) =>
    workspace.withProject(textDocument.uri, async (state, { path, text }) => {
      const name = await findName(state, path, offsetAt(path, text, position));
      return name ? { start: positionAt(path, text, name.start), end: positionAt(path, text, name.end) } : null;
    }),
  );

  connection.onRenameRequest(({ textDocument, position, newName }) =>
    workspace.withProject(textDocument.uri, async (state, { path, text }) => {
      const name = await findName(state, path, offsetAt(path, text, position));
      if (!name) return null;
      const { planRename } = await import('../rename/plan.js');
      const diagnostics: Diagnostic[] = [];
      const options = { cwd: state.root, needsConfig: true, runsProjectCode: false, keepsFileNames: !canMoveFiles };
      const plan = await planRename(options, name.coordinate, newName, diagnostics);
      if (!plan) throw refusal(diagnostics);
      void connection.sendNotification('window/showMessage', { type: MessageType.Info, message: adviceFor(plan) });
      return workspaceEditOf(plan, canMoveFiles);
    }),
  );

  return { renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true };
};
