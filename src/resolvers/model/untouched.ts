import { render } from '../../emitters/template.js';
import type { Resolver } from '../code/resolver-map.js';

export const USE_PARAMETERS = 'void [parent, details, ctx, args];';
export const STUB_TEMPLATES = { field: 'resolvers/stub.ts', subscription: 'resolvers/subscription-stub.ts' };

/** What is left of a stub when all that a formatter or a change of settings may alter is taken out. */
function essence(text: string): string {
  const withoutImports = text.replace(
    /^import \{\s*create(Resolvers|SubscriptionHandler),?\s*\} from (['"]).*?\2/gm,
    '',
  );
  return withoutImports.replace(/[\s;,'"]/g, '').replace(USE_PARAMETERS.replace(/[\s;,]/g, ''), '');
}

/** Whether the file of this resolver is a stub that we wrote, and that nobody has edited. */
export function isUntouched({ type, field, stub, key }: Resolver): boolean {
  if (!stub) return false;
  const slots = { type, field, axolotl: "''", runtime: "''", useParameters: [] };
  const found = essence(key.file.text);
  return Object.values(STUB_TEMPLATES).some((template) => essence(render(template, slots)) === found);
}
