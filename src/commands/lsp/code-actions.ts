import { CodeActionKind, type CodeAction, type WorkspaceEdit } from 'vscode-languageserver';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { PlannedFile } from '../../emitters/planned-file.js';
import type { Feature } from './feature.js';
import { offsetAt, positionAt, uriOf } from './positions.js';
import type { ProjectState } from './project.js';
import { fileOf, toEditorDiagnostic } from './publish.js';
import type { RequestFile } from './workspace.js';

/** Captures the last name of a suggestion such as `Book`, `@auth`, `"strict"` or `Query.book`. */
const SUGGESTION = /Did you mean "?@?(?:\w+\.)?(\w+)"?\?/;
/** Matches a single name, and captures the quote or `@` before it. */
const ONE_NAME = /^(["'@]?)(\w+)["']?$/;

function acceptSuggestion(root: string, found: Diagnostic, { path, text }: RequestFile): CodeAction[] {
  const suggestion = SUGGESTION.exec(`${found.message} ${found.fix}`)?.[1];
  const diagnostic = toEditorDiagnostic(root, found);
  const [start, end] = [diagnostic.range.start, diagnostic.range.end].map((at) => offsetAt(path, text, at));
  const [, prefix, name] = ONE_NAME.exec(text.slice(start, end)) ?? [];
  if (!suggestion || !name) return [];
  const nameStart = start + prefix.length;
  const range = { start: positionAt(path, text, nameStart), end: positionAt(path, text, nameStart + name.length) };
  const edit = { changes: { [uriOf(path)]: [{ range, newText: suggestion }] } };
  return [{ title: `Change to ${suggestion}`, kind: CodeActionKind.QuickFix, diagnostics: [diagnostic], edit }];
}

function changesFor({ path, text, basedOn }: PlannedFile): NonNullable<WorkspaceEdit['documentChanges']> {
  const uri = uriOf(path);
  if (text === null) return [{ kind: 'delete', uri }];
  const old = basedOn ?? '';
  const range = { start: positionAt(path, old, 0), end: positionAt(path, old, old.length) };
  const edit = { textDocument: { uri, version: null }, edits: [{ range, newText: text }] };
  return basedOn === null ? [{ kind: 'create', uri }, edit] : [edit];
}

/** Offers the edits of `axolotl resolvers`. They are not formatted, because a Prettier config may be code. */
async function createStubs({ compiled, cache }: ProjectState): Promise<CodeAction[]> {
  if (!compiled?.config.writesModels) return [];
  const { planScaffolds } = await import('../../resolvers/scaffold/plan.js');
  const files = planScaffolds(compiled.config, compiled.supergraph, cache, [])?.files ?? [];
  if (files.length === 0) return [];
  const edit = { documentChanges: files.flatMap(changesFor) };
  return [{ title: 'Create and wire the missing resolver stubs', kind: CodeActionKind.QuickFix, edit }];
}

export const codeActions: Feature = ({ connection, workspace }) => {
  connection.onCodeAction(({ textDocument, range }) =>
    workspace.withProject(textDocument.uri, async (state, file) => {
      const isInRange = (found: Diagnostic): boolean => {
        const line = (found.place?.line ?? 0) - 1;
        return fileOf(state.root, found) === file.path && line >= range.start.line && line <= range.end.line;
      };
      const found = state.diagnostics.filter(isInRange);
      const needsStub = found.some(({ code }) => code === 'resolver-to-implement');
      const suggestions = found.flatMap((each) => acceptSuggestion(state.root, each, file));
      return [...suggestions, ...(needsStub ? await createStubs(state) : [])];
    }),
  );
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
};
