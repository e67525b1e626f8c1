import { render } from '../../input/templates.js';
import type { ResolverDefinition } from '../analysis/resolver-map.js';
import { RESOLVE_TYPE } from './required-resolvers.js';

export interface StubKind {
  template: string;
  /** The line that it has where `tsconfig.json` forbids unused parameters. */
  useParameters: string;
}

const USE_PARAMETERS = 'void [parent, details, ctx, args];';

export const STUBS = {
  field: { template: 'resolvers/stub.ts', useParameters: USE_PARAMETERS },
  subscription: { template: 'resolvers/subscription-stub.ts', useParameters: USE_PARAMETERS },
  resolveType: { template: 'resolvers/resolve-type-stub.ts', useParameters: 'void [source, ctx];' },
} satisfies Record<string, StubKind>;

/** What is left of a stub when all that a formatter or a change of settings may alter is taken out. */
function essence(text: string, { useParameters }: StubKind): string {
  const withoutImports = text.replace(
    /^import \{\s*create(Resolvers|SubscriptionHandler),?\s*\} from (['"]).*?\2/gm,
    '',
  );
  return withoutImports.replace(/[\s;,'"]/g, '').replace(useParameters.replace(/[\s;,]/g, ''), '');
}

/** Whether the file of this resolver is a stub that we wrote, and that nobody has edited. */
export function isUneditedStub({ type, field, isStub: stub, key }: ResolverDefinition): boolean {
  if (!stub) return false;
  const slots = { type, field, axolotl: "''", runtime: "''", useParameters: [] };
  const kinds = field === RESOLVE_TYPE ? [STUBS.resolveType] : [STUBS.field, STUBS.subscription];
  return kinds.some((kind) => essence(render(kind.template, slots), kind) === essence(key.file.text, kind));
}
