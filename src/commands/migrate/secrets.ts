/** The name of the environment variable that each value came from. */
export type Secrets = [value: string, variable: string][];

const SECRET_NAME = /TOKEN|SECRET|PASSW|CREDENTIAL|(^|_)(KEY|APIKEY|AUTH|PAT)(_|$)/i;
/** A shorter value turns up inside other words by chance. */
const DISTINCT_LENGTH = 4;
const URL_CREDENTIAL = /:\/\/[^\s/]+@|:\/\/\S*[?&][\w-]*(token|key|secret|password|auth|signature)=/i;

/**
 * The values that a config may have taken from the environment: of the variables that it names, and of those that
 * are named like secrets, which a module that it imports may read. What the file spells out itself is its own.
 */
export function secretsOf(text: string, variables: Record<string, string | undefined>): Secrets {
  const words = new Set(text.match(/\w+/g));
  return Object.entries(variables)
    .flatMap(([name, value]): Secrets => {
      if (!value || text.includes(value)) return [];
      return words.has(name) || (SECRET_NAME.test(name) && value.length >= 2 * DISTINCT_LENGTH) ? [[value, name]] : [];
    })
    .sort(([one], [other]) => other.length - one.length);
}

export function variableIn(text: string, secrets: Secrets): string | undefined {
  return secrets.find(([value]) => (value.length < DISTINCT_LENGTH ? text === value : text.includes(value)))?.[1];
}

export function isCredential(key: string, value: unknown): boolean {
  if (/^(headers|authorization)$/i.test(key) && typeof value !== 'boolean') return true;
  if (typeof value !== 'string') return false;
  return URL_CREDENTIAL.test(value) || (key === 'fetchParams' && /headers/i.test(value));
}

/** For text that is to be printed, and that came from the config or from what it threw. */
export function redact(text: string, secrets: Secrets): string {
  return secrets
    .filter(([value]) => value.length >= DISTINCT_LENGTH)
    .reduce((rest, [value, name]) => rest.replaceAll(value, () => `\${${name}}`), text)
    .replace(/\b(https?|wss?):\/\/[^\s"']+/gi, '<URL>')
    .replace(/\b(Bearer|Basic) [^\s"']+/g, '$1 …');
}
