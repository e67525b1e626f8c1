import { quote } from '../../emitters/typescript.js';
import { readTemplate, renderTemplate } from '../../input/templates.js';
import { parseAggregator } from '../analysis/aggregator-syntax.js';
import type { FileEdits } from '../analysis/code-index.js';
import type { ModuleLayout } from '../model/layout.js';
import type { ResolverModel } from '../model/model.js';
import type { Project } from '../model/project.js';
import { importSpecifier, runtimePackagesOf } from './packages.js';

export type AggregatorSpec = { path: string; module: ModuleLayout } & (
  { level: 'type'; type: string } | { level: 'module' | 'root' }
);

/** Fills each missing or blank aggregator from its template, so that new and existing ones are edited the same way. */
export function initAggregators(project: Project, specs: readonly AggregatorSpec[]): FileEdits {
  const { code } = project;
  const runtime = quote(runtimePackagesOf(project).runtime);
  const blank = specs.filter(({ path }) => code.file(path).body.length === 0 && !code.file(path).error);
  return new Map(
    blank.map((spec) => {
      const comments = code.text(spec.path).trim();
      const axolotl = importSpecifier(project, spec.path, spec.module.axolotl);
      const type = spec.level === 'type' ? spec.type : '';
      const text = renderTemplate(`resolvers/${spec.level}-aggregator.ts`, { axolotl, runtime, type });
      return [spec.path, comments ? `${comments}\n${text}` : text];
    }),
  );
}

/** True if an aggregator wires nothing and contains no code or comment that the user wrote. */
export function isEmptyAggregator({ code }: Project, path: string): boolean {
  const file = code.file(path);
  const syntax = parseAggregator(file);
  if (file.error || (syntax ? syntax.references.length > 0 || syntax.imports.length > 1 : file.body.length > 0))
    return false;
  const template = readTemplate('resolvers/type-aggregator.ts');
  return file.comments().every(({ value }) => template.startsWith(`//${value}\n`));
}

/** Cancels the creation of each module aggregator that stayed empty and that the entry does not import. */
export function discardUnusedAggregators({ project, reached }: ResolverModel): FileEdits {
  const unused = project.layout.modules
    .map(({ aggregator }) => aggregator)
    .filter((path) => !reached.has(path) && project.code.changes.has(path) && isEmptyAggregator(project, path));
  return new Map(unused.flatMap((path) => (project.code.textOnDisk(path) === undefined ? [[path, null]] : [])));
}
