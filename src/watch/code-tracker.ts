import { CONFIG_FILE, outputPaths, type Config } from '../config/config.js';
import { CODE_EXTENSIONS } from '../input/file-kinds.js';
import { isFile, tryStat } from '../input/paths.js';
import { basename, extname } from '../input/portable-path.js';
import { findSources } from '../resolvers/analysis/find-sources.js';
import { readFileState, type CodeState, type CodeTracker, type FileState } from './snapshot.js';

/** Tracks the project's source files. There may be thousands, so a scan rereads only those that had an event. */
export function createCodeTracker(): CodeTracker {
  let known: CodeState = { files: new Map(), folders: new Set() };
  let settings = '';
  let touched = new Set<string | undefined>();

  /** True if an event at `path` may have added, removed or replaced source files that got no event of their own. */
  function needsFullScan(path: string | undefined): boolean {
    if (path === undefined || known.folders.has(path)) return true;
    return [CONFIG_FILE, 'tsconfig.json'].includes(basename(path)) || tryStat(path)?.isDirectory() === true;
  }

  function scan(config: Config): CodeState {
    const outputs = outputPaths(config);
    const [paths, lastSettings] = [touched, settings];
    touched = new Set();
    settings = JSON.stringify([[...outputs], config.ignore.map(({ text }) => text)]);

    const isFullScan = settings !== lastSettings || [...paths].some(needsFullScan);
    const isCode = (path: string): boolean => CODE_EXTENSIONS.includes(extname(path)) && !outputs.has(path);
    const edited = isFullScan ? [] : [...paths].filter((path) => isCode(path!));
    if (!isFullScan && edited.length === 0) return known;

    const isSameList = !isFullScan && edited.every((path) => known.files.has(path!) && isFile(path!));
    const { files, folders } = isSameList ? { ...known, files: [...known.files.keys()] } : findSources(config);
    const cachedState = (path: string): FileState | undefined =>
      isFullScan || paths.has(path) ? undefined : known.files.get(path);
    known = {
      files: new Map(files.map((path) => [path, cachedState(path) ?? readFileState(path)])),
      folders: new Set(folders),
    };
    return known;
  }

  return { scan, touch: (path) => void touched.add(path) };
}
