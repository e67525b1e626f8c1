import * as graphql from 'graphql';
import { pluginSchemaOf } from './plugin-schema.js';

test('of a prelude, plugins get only the types that the schema lacks and needs', () => {
  const { definitions } = graphql.parse('type Stamp { at: Time } scalar Time scalar Unused scalar Own');
  const prelude = new Map(definitions.map((type) => [type.name.value, type]));
  const rawSDL = 'type Book @aws_iam { stamp: Stamp own: Own } enum Own { A }';
  const schema = pluginSchemaOf([{ location: '/a.graphql', rawSDL }], prelude, graphql);
  expect([...prelude.keys()].map((name) => schema.getType(name)?.astNode.kind)).toEqual([
    'ObjectTypeDefinition',
    'ScalarTypeDefinition',
    undefined,
    'EnumTypeDefinition',
  ]);
});
