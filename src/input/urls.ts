import { diagnose, type Diagnostic, type Place } from '../diagnostics/diagnostic.js';
import { schemaIsUrl } from '../diagnostics/messages/input.js';

export function isUrl(text: string): boolean {
  return /^\s*[a-z][a-z+]+:\/\//i.test(text);
}

/** Removes a URL's credentials, query and fragment. Returns just "URL" if they cannot be identified reliably. */
function redactUrl(text: string): string {
  if (!URL.canParse(text)) return 'URL';
  const { protocol, host, pathname, search, hash } = new URL(text);
  // A password that contains `/`, `?` or `#` is misparsed, and its end lands in the path, query or fragment.
  return (pathname + search + hash).includes('@') ? 'URL' : `${protocol}//${host}${pathname}`;
}

/** Returns the error for a schema URL. Its excerpt shows only the redacted URL, as the line may contain headers. */
export function schemaUrlError(text: string, place?: Place): Diagnostic {
  const url = redactUrl(text);
  const excerpt = `"${url}"`;
  const redactedPlace = place && { ...place, excerpt, excerptColumn: place.column, length: excerpt.length };
  return diagnose(schemaIsUrl(url), redactedPlace);
}
