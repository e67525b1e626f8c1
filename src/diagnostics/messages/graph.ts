import { error, warning, type Message } from '../diagnostic.js';
import { didYouMean } from '../suggest.js';

export function noSuchType(name: string, suggestion: string | undefined): Message {
  return error(
    'graph-unknown-type',
    `No module declares a type named ${JSON.stringify(name)}`,
    didYouMean(suggestion, 'Give --type the name of a type in your schema files.'),
  );
}

export function graphTooLarge(excesses: readonly string[], ofOneType: boolean): Message {
  const raise = "Mermaid's maxEdges and maxTextSize raised";
  return warning(
    'graph-too-large',
    `Mermaid, and so GitHub, may refuse to draw this graph: it has ${excesses.join(', and ')}`,
    ofOneType ? `Draw it with ${raise}.` : `Show one type with --type NAME, or draw it with ${raise}.`,
  );
}
