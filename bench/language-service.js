// TypeScript's language service over a project on disk, as an editor runs it.
import { dirname } from 'node:path';
import ts from 'typescript';

/** Returns a function that replaces the file's text without saving it, and returns the file's diagnostics. */
export function openInEditor(tsconfig, path) {
  const { config } = ts.readConfigFile(tsconfig, ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, dirname(tsconfig));
  const file = path.replaceAll('\\', '/');
  let text = ts.sys.readFile(file);
  let version = 0;
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCurrentDirectory: () => dirname(tsconfig),
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getProjectVersion: () => String(version),
    getScriptFileNames: () => fileNames,
    getScriptVersion: (name) => String(name === file ? version : 0),
    getScriptSnapshot(name) {
      const content = name === file ? text : ts.sys.readFile(name);
      return content === undefined ? undefined : ts.ScriptSnapshot.fromString(content);
    },
  });
  return (newText) => {
    text = newText;
    version++;
    return [...service.getSyntacticDiagnostics(file), ...service.getSemanticDiagnostics(file)];
  };
}
