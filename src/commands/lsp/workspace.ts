import { CONFIG_FILE } from '../../config/config.js';
import type { Overlay } from '../../input/overlay.js';
import { isFile, isInside } from '../../input/paths.js';
import { join } from '../../input/portable-path.js';
import { tryReadText } from '../../input/read-text.js';
import { findProjectAbove, findProjectsBelow } from './find-projects.js';
import { pathOf } from './positions.js';
import { createOpenProject, type OpenProject, type ProjectState } from './project.js';

/** The file that a request is about. */
export interface RequestFile {
  /** The absolute path. */
  path: string;
  /** The current text, with `\n` line endings and no byte-order mark. */
  text: string;
}

export interface Workspace {
  /**
   * Answers a request about a file, from the up-to-date state of its project. During `work`, the pipeline reads the open
   * files in place of the disk. Resolves to null if the file is in no project.
   */
  withProject<Result>(
    uri: string,
    work: (state: ProjectState, file: RequestFile) => Result | Promise<Result>,
  ): Promise<Result | null>;
  /** Like `withProject`, for a request about the whole workspace. */
  withEachProject<Result>(work: (state: ProjectState) => Result | Promise<Result>): Promise<Result[]>;
  /** Records the text of an open file. Pass undefined when the file is closed. */
  setText(path: string, text: string | undefined): void;
  setFolders(folders: readonly string[]): void;
  /** Opens the projects whose axolotl.json is new, and closes those whose axolotl.json is gone. */
  findProjects(): void;
}

/** Calls `onChange` whenever a project's files change on disk, until `signal` aborts. */
export type FollowProject = (root: string, onChange: () => void, signal: AbortSignal) => Promise<void>;

/** How often to check for a created or deleted axolotl.json, in known projects and in the folders above open files. */
const CONFIG_POLL_MS = 1000;

export function createWorkspace(publish: (states: ProjectState[]) => void, follow: FollowProject): Workspace {
  const watchers = new Map<string, AbortController>();
  const projects = new Map<string, OpenProject>();
  const texts = new Map<string, string>();
  let folders: readonly string[] = [];
  let rootsInFolders: string[] = [];

  const getOverlay = (): Overlay => new Map(texts);
  const publishAll = (): void => publish([...projects.values()].map(({ state }) => state));

  function updateProjects(): void {
    const found = [...folders, ...rootsInFolders, ...[...texts.keys()].flatMap((path) => findProjectAbove(path) ?? [])];
    const roots = new Set(found.filter((root) => isFile(join(root, CONFIG_FILE))));
    const gone = [...projects.keys()].filter((root) => !roots.has(root));
    for (const root of gone) {
      projects.delete(root);
      watchers.get(root)?.abort();
      watchers.delete(root);
    }
    if (gone.length > 0) publishAll();
    for (const root of roots) {
      if (projects.has(root)) continue;
      const project = createOpenProject(root, getOverlay, publishAll);
      projects.set(root, project);
      project.invalidate();
      const watcher = new AbortController();
      watchers.set(root, watcher);
      // Ignore a failure to watch. Changes on disk are then picked up at the next edit in the editor.
      follow(root, project.invalidate, watcher.signal).catch(() => {});
    }
  }
  setInterval(updateProjects, CONFIG_POLL_MS).unref();

  function findProjects(): void {
    rootsInFolders = folders.flatMap(findProjectsBelow);
    updateProjects();
  }

  /** Returns the projects that read the file or contain it. Those that read it come first, and then the innermost. */
  function projectsOf(path: string): OpenProject[] {
    const innermostFirst = [...projects.values()].sort((a, b) => b.state.root.length - a.state.root.length);
    const readers = innermostFirst.filter(({ state }) => state.compiled?.inputs.includes(path));
    return [...new Set([...readers, ...innermostFirst.filter(({ state }) => isInside(state.root, path))])];
  }

  function fileChanged(path: string): void {
    for (const project of projectsOf(path)) project.invalidate();
  }

  return {
    async withProject(uri, work) {
      const path = pathOf(uri);
      const project = path && projectsOf(path)[0];
      return project ? project.read((state) => work(state, { path, text: tryReadText(path) ?? '' })) : null;
    },
    withEachProject: (work) => Promise.all([...projects.values()].map((project) => project.read(work))),
    setText(path, text) {
      const isOpenedOrClosed = text === undefined || !texts.has(path);
      if (text === undefined) texts.delete(path);
      else texts.set(path, text);
      if (isOpenedOrClosed) updateProjects();
      fileChanged(path);
    },
    setFolders(paths) {
      folders = paths;
      findProjects();
    },
    findProjects,
  };
}
