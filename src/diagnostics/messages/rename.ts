import { error, type Message } from '../diagnostic.js';
import { didYouMean } from '../suggest.js';

export const renameUnknown = (name: string, suggestion: string | undefined): Message =>
  error(
    'rename-unknown',
    `The schema declares no type or field ${name}`,
    didYouMean(suggestion, 'Name a type, such as User, or a field, such as User.email.'),
  );

export const renameInvalid = (name: string): Message =>
  error(
    'rename-invalid',
    `${JSON.stringify(name)} is not a valid name`,
    'Give only the new name. Use letters, digits and underscores, and start with neither a digit nor "__".',
  );

export const renameTaken = (name: string): Message =>
  error('rename-taken', `${name} already exists`, `Choose another name, or rename ${name} first.`);

const unsafe = (message: string, fix: string): Message => error('rename-unsafe', message, fix);

export const dynamicResolvers = (name: string): Message =>
  unsafe(`Cannot tell whether this dynamic code names ${name}`, 'Write out the resolver keys, or rename by hand.');

export const dynamicSelection = (name: string): Message =>
  unsafe(
    `Cannot tell whether this computed middleware selection names ${name}`,
    'Write out the selection, as in { Query: { me: true } }, or rename by hand.',
  );

export const comparesName = (name: string, newName: string): Message =>
  unsafe(
    `This file reads names from the resolver's info, and may look for ${name}`,
    `Make it accept "${newName}" too, and run the rename again.`,
  );

export const behaviorChanges = (subject: string): Message =>
  unsafe(`The rename would change ${subject}`, 'Write the name here as a plain key or path, or rename by hand.');

export const schemaChanges = (name: string): Message =>
  unsafe(
    `Cannot rename ${name} in every schema file`,
    'Only SDL can be edited. Rename it in the code or the server that the schema comes from.',
  );

export const rootChanges = (): Message =>
  unsafe(
    'The rename would change which types are the root types',
    'Name the root types in a block such as "schema { query: Query }" first.',
  );

export const wouldNotBuild = (problem: Message): Message =>
  unsafe(`After the rename, there would be an error: ${problem.message}`, 'Rename by hand.');
