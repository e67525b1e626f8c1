import { diagnose, type Diagnostic, type Place } from '../diagnostics/diagnostic.js';
import { schemaIsUrl } from '../diagnostics/messages/input.js';

export function isUrl(text: string): boolean {
  return /^\s*[a-z][a-z+]+:\/\//i.test(text);
}

/** A URL without its user, password, query and fragment. Where those cannot be told from the rest, only "URL". */
function withoutSecrets(text: string): string {
  if (!URL.canParse(text)) return 'URL';
  const { protocol, host, pathname, search, hash } = new URL(text);
  // A password with a `/`, `?` or `#` in it is parsed as a port and what follows one.
  return (pathname + search + hash).includes('@') ? 'URL' : `${protocol}//${host}${pathname}`;
}

/** The place shows the bare URL and nothing else of its line, where there may be headers. */
export function refuseUrl(text: string, place?: Place): Diagnostic {
  const url = withoutSecrets(text);
  const excerpt = `"${url}"`;
  return diagnose(
    schemaIsUrl(url),
    place && { ...place, excerpt, excerptColumn: place.column, length: excerpt.length },
  );
}
