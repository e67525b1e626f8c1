import * as graphql from 'graphql';
import { toPluginSchema } from './plugin-schema.js';

test('plugins get only the prelude types that the schema uses but does not define', () => {
  const { definitions } = graphql.parse('type Stamp { at: Time } scalar Time scalar Unused scalar Own');
  const prelude = new Map(definitions.map((type) => [type.name.value, type]));
  const rawSDL = 'type Book @aws_iam { stamp: Stamp own: Own } enum Own { A }';
  const schema = toPluginSchema([{ location: '/a.graphql', rawSDL }], prelude, graphql);
  expect([...prelude.keys()].map((name) => schema.getType(name)?.astNode.kind)).toEqual([
    'ObjectTypeDefinition',
    'ScalarTypeDefinition',
    undefined,
    'EnumTypeDefinition',
  ]);
});
