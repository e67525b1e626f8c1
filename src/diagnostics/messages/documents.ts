import { abbreviateList } from '../../utils/lists.js';
import { error, warning, type Message } from '../diagnostic.js';

export const compilerMissing = (extension: string, packageName: string): Message =>
  error(
    'compiler-missing',
    `The GraphQL in a ${extension} file cannot be read without the package ${packageName}`,
    `Install it in this project: npm install --save-dev ${packageName}`,
  );

export const untaggedGraphqlString = (comment: string): Message =>
  warning(
    'document-skipped',
    'This string is not read as a document: "#graphql" is only a hint for editors',
    `Put /* ${comment} */ before it.`,
  );

export const templateMissedByCli = (): Message =>
  warning(
    'document-skipped',
    'This template is not read as a document, because GraphQL Code Generator does not read it',
    'To read it, remove "extraTemplates": false from axolotl.json. If it is not for this schema, exclude its file from "documents".',
  );

export const skippedVueBlock = (name: string): Message =>
  warning(
    'document-skipped',
    `This <${name}> block is not read as a document`,
    `Only the first block of one name is read. Name it in axolotl.json: "pluckConfig": { "gqlVueBlock": "${name}" }`,
  );

export const skippedSvelteTemplate = (): Message =>
  warning(
    'document-skipped',
    'This template is not read as a document, as it is outside <script>',
    'Move it into the script, or install the compiler: npm install --save-dev svelte2tsx',
  );

export const unsupportedDocumentFile = (path: string): Message =>
  warning(
    'document-skipped',
    `Documents are not read from a file of this kind: ${path}`,
    'Move the GraphQL to a .graphql file or a source file, or take this kind out of "documents".',
  );

export const importedDocumentMissing = (from: string, isNeeded: boolean): Message =>
  (isNeeded ? error : warning)(
    'file-missing',
    `The imported file "${from}" does not exist`,
    'Correct the path, which is relative to this file, or remove the line.',
  );

export const FRAGMENT_CYCLE_FIX = 'Remove one spread from the cycle, and write out the levels that you need.';

export const fragmentCycle = (name: string, via: readonly string[]): Message =>
  error(
    'invalid-document',
    `Cannot spread fragment "${name}" within itself${
      via.length > 0
        ? ` via ${abbreviateList(
            via.map((one) => `"${one}"`),
            5,
          )}`
        : ''
    }`,
    FRAGMENT_CYCLE_FIX,
  );

const operationLabel = (name: string | undefined): string => (name ? `"${name}"` : 'This operation');

export const tooComplexToCheck = (name: string | undefined, fragments: number, depth: number): Message =>
  error(
    'document-too-complex',
    `${operationLabel(name)} is more than graphql can validate${fragments > 0 ? `: it uses ${fragments} fragments, nested ${depth} levels deep` : ''}`,
    'Split it into smaller operations, with fewer fragments inside one another and fewer repeats of a field.',
  );

export const tooDeepToGenerate = (name: string | undefined, depth: number, generator: string): Message =>
  error(
    'document-too-complex',
    `${operationLabel(name)} nests ${depth} levels deep through its fragments, which is more than "${generator}" can follow`,
    'Split it into smaller operations, with fewer fragments inside one another.',
  );
