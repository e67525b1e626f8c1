/** Marks a pulled file. It omits the URL, which may be secret. Unlike generated files, builds accept it as input. */
export const MARKER = 'Pulled from a server by axolotl pull';

/** Matches the marker only at the top of a file, so the same words in a description do not count. */
const PULLED_HEADER = new RegExp(`^(?:(?:#.*)?\\n)*# ${MARKER}|^\\s*\\{\\s*"//":\\s*"${MARKER}`);

export const isPulledText = (text: string | undefined): boolean => PULLED_HEADER.test(text ?? '');
