import type { TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { enumValuesOf, findByName, namedTypeOf } from '../../sdl/nodes.js';
import { printType } from '../../sdl/print.js';
import { isObject } from '../../typescript/json.js';
import type { ServerError } from '../http/client.js';
import { classifyError, fault, type Diagnosis } from './classify-error.js';
import {
  byResponseKey,
  fieldCoordinate,
  type FieldPath,
  type Operation,
  type SelectedField,
  type SelectionSet,
} from './operation.js';
import type { SchemaIndex } from './schema.js';

export interface Finding extends Diagnosis {
  path: FieldPath;
}

export interface ResponseAnalysis {
  findings: Finding[];
  /** A failure of the whole request that names no field. */
  requestError?: Diagnosis;
  /** The coordinates of the fields that returned a value, or null without an error. */
  resolved: Set<string>;
  /** The path and concrete type of each returned object, keyed by field and type, as in `Query.node Book`. */
  objects: Map<string, { path: FieldPath; type: string }>;
}

export const edgeKey = (selection: SelectedField, type: string): string => `${fieldCoordinate(selection)} ${type}`;
export const emptyAnalysis = (requestError?: Diagnosis): ResponseAnalysis => ({
  findings: [],
  requestError,
  resolved: new Set(),
  objects: new Map(),
});

const SCALAR_CHECKS = new Map<string, (value: unknown) => boolean>([
  ['Int', (value) => typeof value === 'number' && (value | 0) === value],
  ['Float', (value) => typeof value === 'number'],
  ['String', (value) => typeof value === 'string'],
  ['ID', (value) => typeof value === 'string'],
  ['Boolean', (value) => typeof value === 'boolean'],
]);
const SEVERITY = { refusal: 0, unclear: 1, fault: 2 };

function toFieldPath(errorPath: readonly unknown[], roots: SelectionSet): FieldPath {
  const path: SelectedField[] = [];
  for (const key of errorPath) {
    if (typeof key !== 'string') continue;
    const selection = byResponseKey(path.length > 0 ? (path.at(-1)!.children ?? []) : roots).get(key);
    if (!selection) break;
    path.push(selection);
  }
  return path;
}

export function analyzeResponse(
  { status, data, errors = [] }: { status: number; data?: unknown; errors?: readonly ServerError[] },
  operation: Operation,
  schema: SchemaIndex,
  redact: (text: string) => string,
): ResponseAnalysis {
  const analysis = emptyAnalysis();
  /** Response paths, such as `/books/0`, with an error at or below them. A null there is expected. */
  const explained = new Set<string>();
  const failed = new Set<string>();
  const keys = new Map<SelectionSet, Map<string, SelectedField>>();
  let hasPathlessError = false;

  for (const error of errors) {
    const diagnosis = classifyError(error, redact);
    const errorPath: unknown[] = Array.isArray(error.path) ? error.path : [];
    const path = toFieldPath(errorPath, operation.selections);
    let pointer = '';
    for (const key of errorPath) explained.add((pointer += `/${String(key)}`));
    failed.add(pointer);
    hasPathlessError ||= path.length === 0;
    if (path.length > 0) analysis.findings.push({ ...diagnosis, path });
    else if (!analysis.requestError || SEVERITY[diagnosis.kind] > SEVERITY[analysis.requestError.kind])
      analysis.requestError = diagnosis;
  }

  function isValidLeaf(value: unknown, name: string): boolean {
    const type = schema.types.get(name);
    if (type?.kind !== Kind.ENUM_TYPE_DEFINITION) return SCALAR_CHECKS.get(name)?.(value) ?? true;
    return typeof value === 'string' && !!findByName(enumValuesOf(type), value);
  }

  function checkValue(value: unknown, type: TypeNode, path: FieldPath, pointer: string): void {
    const selection = path.at(-1)!;
    const report = (reason: string): void => void analysis.findings.push({ ...fault(reason), path });
    // The message leaves out the value, because it may be a user's data.
    const reportMismatch = (): void =>
      report(`it gave ${Array.isArray(value) ? 'a list' : `a JSON ${typeof value}`} that is no ${printType(type)}`);
    if (value === null) {
      if (type.kind === Kind.NON_NULL_TYPE && !explained.has(pointer))
        report('it gave null where the schema allows none');
      return;
    }
    if (type.kind === Kind.NON_NULL_TYPE) return checkValue(value, type.type, path, pointer);
    if (type.kind === Kind.LIST_TYPE) {
      if (!Array.isArray(value)) return reportMismatch();
      return value.forEach((item, index) => checkValue(item, type.type, path, `${pointer}/${index}`));
    }
    const { value: name } = namedTypeOf(type).name;
    if (!selection.children) return isValidLeaf(value, name) ? undefined : reportMismatch();
    if (!isObject(value)) return reportMismatch();
    const actual = schema.isAbstract(name) ? String(value.__typename) : name;
    if (!schema.possibleTypes(selection.field)!.includes(actual)) return reportMismatch();
    analysis.objects.set(edgeKey(selection, actual), { path, type: actual });
    checkObject(value, selection.children, actual, path, pointer);
  }

  function checkObject(
    object: Record<string, unknown>,
    selections: SelectionSet,
    type: string | undefined,
    parentPath: FieldPath,
    pointer: string,
  ): void {
    if (!keys.has(selections)) keys.set(selections, byResponseKey(selections));
    for (const [key, selection] of keys.get(selections)!) {
      if (type && selection.parent !== type) continue;
      const [path, fieldPointer] = [[...parentPath, selection], `${pointer}/${key}`];
      const value = Object.hasOwn(object, key) ? object[key] : undefined;
      if ((value ?? null) === null && (failed.has(fieldPointer) || hasPathlessError)) continue;
      if (value === undefined) {
        analysis.findings.push({ ...fault('it is missing from the reply'), path });
        continue;
      }
      analysis.resolved.add(fieldCoordinate(selection));
      checkValue(value, selection.field.type, path, fieldPointer);
    }
  }

  if (isObject(data)) checkObject(data, operation.selections, undefined, [], '');
  else if (errors.length === 0) analysis.requestError = fault('the reply has neither data nor errors');

  const hasFault = [analysis.requestError, ...analysis.findings].some((finding) => finding?.kind === 'fault');
  if (status >= 500 && !hasFault) analysis.requestError = fault(`the server answered with status ${status}`);
  // Servers also mask a plain Error from a scalar that rejects a variable, but that response has no `data`.
  if (analysis.requestError?.masked && data !== undefined) analysis.requestError = fault(analysis.requestError.reason);
  return analysis;
}
