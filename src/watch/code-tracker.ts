import { basename, extname } from 'node:path';
import { CONFIG_FILE, outputsOf, type Config } from '../config/config.js';
import { CODE_EXTENSIONS } from '../input/file-kinds.js';
import { isFile, statOf } from '../input/paths.js';
import { findSources } from '../resolvers/analysis/find-sources.js';
import { stateOf, type CodeState, type CodeTracker, type FileState } from './snapshot.js';

/** A project may have thousands of source files, so a look asks the disk only about those that were touched. */
export function createCodeTracker(): CodeTracker {
  let known: CodeState = { files: new Map(), folders: new Set() };
  let settings = '';
  let touched = new Set<string | undefined>();

  /** Files may have come, gone or been replaced with no event of their own. */
  function isUpheaval(path: string | undefined): boolean {
    if (path === undefined || known.folders.has(path)) return true;
    return [CONFIG_FILE, 'tsconfig.json'].includes(basename(path)) || statOf(path)?.isDirectory() === true;
  }

  function look(config: Config): CodeState {
    const outputs = outputsOf(config);
    const [paths, former] = [touched, settings];
    touched = new Set();
    settings = JSON.stringify([[...outputs], config.ignore.map(({ text }) => text)]);

    const afresh = settings !== former || [...paths].some(isUpheaval);
    const isCode = (path: string): boolean => CODE_EXTENSIONS.includes(extname(path)) && !outputs.has(path);
    const edited = afresh ? [] : [...paths].filter((path) => isCode(path!));
    if (!afresh && edited.length === 0) return known;

    const isSameList = !afresh && edited.every((path) => known.files.has(path!) && isFile(path!));
    const { files, folders } = isSameList ? { ...known, files: [...known.files.keys()] } : findSources(config);
    const kept = (path: string): FileState | undefined =>
      afresh || paths.has(path) ? undefined : known.files.get(path);
    known = { files: new Map(files.map((path) => [path, kept(path) ?? stateOf(path)])), folders: new Set(folders) };
    return known;
  }

  return { look, touch: (path) => void touched.add(path) };
}
