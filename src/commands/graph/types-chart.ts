import { Kind } from 'graphql/language/kinds.js';
import type { Supergraph } from '../../merger/supergraph.js';
import { fieldsOf, interfacesOf, KEYWORDS, membersOf } from '../../sdl/nodes.js';
import { addTo } from '../../utils/lists.js';
import type { Arrow, Chart } from './chart.js';
import { typesOfField } from './type-members.js';

/** One module has no ties to others, so its chart has a box for each type but the scalars. */
export function typesChart(supergraph: Supergraph): Chart {
  const types = [...supergraph.types.values()].filter(({ kind }) => kind !== Kind.SCALAR_TYPE_DEFINITION);
  const indexes = new Map(types.map(({ name }, index) => [name.value, index]));

  const arrows = types.flatMap((type, from): Arrow[] => {
    const fields = new Map<string, string[]>();
    for (const field of fieldsOf(type)) {
      for (const target of new Set(typesOfField(field))) addTo(fields, target, field.name.value);
    }
    const ties = [
      ...interfacesOf(type).map(({ name }) => ({ target: name.value, thick: true, line: 'implements' })),
      ...membersOf(type).map(({ name }) => ({ target: name.value, thick: true, line: 'may be' })),
      ...[...fields].map(([target, names]) => ({ target, thick: false, line: { names, noun: 'field' } })),
    ];
    return ties.flatMap(({ target, thick, line }) => {
      const to = indexes.get(target);
      return to === undefined ? [] : { from, to, thick, lines: [line] };
    });
  });
  return { boxes: types.map(({ kind, name }) => ({ title: `${KEYWORDS[kind]} ${name.value}`, lines: [] })), arrows };
}
