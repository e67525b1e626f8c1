import { renderTemplate } from '../../input/templates.js';
import type { ResolverDefinition } from '../analysis/resolver-map.js';
import { RESOLVE_TYPE } from './required-resolvers.js';

export interface StubKind {
  template: string;
  /** The statement that a stub includes when `tsconfig.json` forbids unused parameters. */
  useParameters: string;
}

const STUB_IMPORT = /^import \{\s*create(Resolvers|SubscriptionHandler),?\s*\} from (['"]).*?\2/gm;
const USE_PARAMETERS = 'void [parent, details, ctx, args];';

export const STUBS = {
  field: { template: 'resolvers/stub.ts', useParameters: USE_PARAMETERS },
  subscription: { template: 'resolvers/subscription-stub.ts', useParameters: USE_PARAMETERS },
  resolveType: { template: 'resolvers/resolve-type-stub.ts', useParameters: 'void [source, ctx];' },
} satisfies Record<string, StubKind>;

/** Strips the text of a stub of all that a formatter or a setting may change, such as imports and whitespace. */
function normalizeStub(text: string, { useParameters }: StubKind): string {
  const withoutImports = text.replace(STUB_IMPORT, '');
  return withoutImports.replace(/[\s;,'"]/g, '').replace(useParameters.replace(/[\s;,]/g, ''), '');
}

/** True if the resolver's file is a generated stub that nobody has edited. */
export function isUneditedStub({ type, field, isStub, key }: ResolverDefinition): boolean {
  if (!isStub) return false;
  const slots = { type, field, axolotl: "''", runtime: "''", useParameters: [] };
  const kinds = field === RESOLVE_TYPE ? [STUBS.resolveType] : [STUBS.field, STUBS.subscription];
  return kinds.some(
    (kind) => normalizeStub(renderTemplate(kind.template, slots), kind) === normalizeStub(key.file.text, kind),
  );
}
