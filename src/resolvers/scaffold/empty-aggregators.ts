import { quote } from '../../emitters/typescript.js';
import { render, templateText } from '../../input/templates.js';
import { parseAggregator } from '../analysis/aggregator-syntax.js';
import type { FileEdits } from '../analysis/code-index.js';
import type { ModuleLayout } from '../model/layout.js';
import type { ResolverModel } from '../model/model.js';
import type { Project } from '../model/project.js';
import { packagesOf, specifier } from './packages.js';

export type Shape = { path: string; unit: ModuleLayout } & (
  { level: 'type'; type: string } | { level: 'module' | 'root' }
);

/** Starts each aggregator that is missing or holds no code, so that a new one is filled just as an old one is. */
export function startAggregators(project: Project, shapes: readonly Shape[]): FileEdits {
  const { code } = project;
  const runtime = quote(packagesOf(project).runtime);
  const blank = shapes.filter(({ path }) => code.file(path).body.length === 0 && !code.file(path).error);
  return new Map(
    blank.map((shape) => {
      const comments = code.text(shape.path).trim();
      const axolotl = specifier(project, shape.path, shape.unit.axolotl);
      const type = shape.level === 'type' ? shape.type : '';
      const text = render(`resolvers/${shape.level}-aggregator.ts`, { axolotl, runtime, type });
      return [shape.path, comments ? `${comments}\n${text}` : text];
    }),
  );
}

/** Whether an aggregator wires nothing, and holds no word of the user's. */
export function isEmptyAggregator({ code }: Project, path: string): boolean {
  const file = code.file(path);
  const wiring = parseAggregator(file);
  if (file.error || (wiring ? wiring.references.length > 0 || wiring.imports.length > 1 : file.body.length > 0))
    return false;
  const ours = templateText('resolvers/type-aggregator.ts');
  return file.comments().every(({ value }) => ours.startsWith(`//${value}\n`));
}

/** Takes back each module's aggregator that was started, but that got nothing and that the entry does not need. */
export function unusedStarts({ project, reached }: ResolverModel): FileEdits {
  const unused = project.layout.modules
    .map(({ aggregator }) => aggregator)
    .filter((path) => !reached.has(path) && project.code.changes.has(path) && isEmptyAggregator(project, path));
  return new Map(unused.flatMap((path) => (project.code.textOnDisk(path) === undefined ? [[path, null]] : [])));
}
