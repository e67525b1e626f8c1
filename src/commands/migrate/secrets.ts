/** Values from the environment, each paired with the name of its variable. */
export type Secrets = [value: string, variable: string][];

const SECRET_NAME = /TOKEN|SECRET|PASSW|CREDENTIAL|(^|_)(KEY|APIKEY|AUTH|PAT)(_|$)/i;
/** A value shorter than this can appear inside other words by chance. */
const MIN_SECRET_LENGTH = 4;
const URL_CREDENTIAL = /:\/\/[^\s/]+@|:\/\/\S*[?&][\w-]*(token|key|secret|password|auth|signature)=/i;

/**
 * Returns the environment values that a config may have used: variables that it names, and variables with names like
 * `API_TOKEN`, which its imports may read. A value that appears literally in the config is not a secret.
 */
export function findSecrets(text: string, variables: Record<string, string | undefined>): Secrets {
  const words = new Set(text.match(/\w+/g));
  return Object.entries(variables)
    .flatMap(([name, value]): Secrets => {
      if (!value || text.includes(value)) return [];
      return words.has(name) || (SECRET_NAME.test(name) && value.length >= 2 * MIN_SECRET_LENGTH)
        ? [[value, name]]
        : [];
    })
    .sort(([one], [other]) => other.length - one.length);
}

export function findEnvVariable(text: string, secrets: Secrets): string | undefined {
  return secrets.find(([value]) => (value.length < MIN_SECRET_LENGTH ? text === value : text.includes(value)))?.[1];
}

export function isCredential(key: string, value: unknown): boolean {
  if (/^(headers|authorization)$/i.test(key) && typeof value !== 'boolean') return true;
  if (typeof value !== 'string') return false;
  return URL_CREDENTIAL.test(value) || (key === 'fetchParams' && /headers/i.test(value));
}

/** Removes secrets, URLs and auth tokens from text that came from the config or its errors, before it is printed. */
export function redact(text: string, secrets: Secrets): string {
  return secrets
    .filter(([value]) => value.length >= MIN_SECRET_LENGTH)
    .reduce((rest, [value, name]) => rest.replaceAll(value, () => `\${${name}}`), text)
    .replace(/\b(https?|wss?):\/\/[^\s"']+/gi, '<URL>')
    .replace(/\b(Bearer|Basic) [^\s"']+/g, '$1 …');
}
