import { warning, type Message } from '../diagnostic.js';

/** `part` is a phrase such as "The default value of Query.today(layout:)". */
export const introspectionPartSkipped = (part: string, reason: string): Message =>
  warning(
    'introspection-skipped',
    `${part} is left out, because ${reason}`,
    'The rest of the schema is kept. If you need this part, change it on the server and pull again.',
  );
