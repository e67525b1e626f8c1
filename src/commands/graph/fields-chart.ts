import type { TypeDefinitionNode } from 'graphql';
import type { Supergraph } from '../../merger/supergraph.js';
import { KEYWORDS } from '../../sdl/nodes.js';
import { printType } from '../../sdl/print.js';
import type { Chart } from './chart.js';
import { partsOf } from './type-members.js';

/** One type, and a box for each module that declares it, with all that the module declares of it. */
export function fieldsChart(
  { modules, owningModules }: Supergraph,
  names: readonly string[],
  type: TypeDefinitionNode,
): Chart {
  const name = type.name.value;
  const home = owningModules.get(name);
  const atHome = new Set(partsOf(home?.types.get(name) ?? type));
  const chart: Chart = { boxes: [{ title: `${KEYWORDS[type.kind]} ${name}`, lines: [] }], arrows: [] };
  modules.forEach((module, index) => {
    const own = module.types.get(name);
    if (!own) return;
    const adds = partsOf(own).some((part) => !atHome.has(part));
    const verb = module === home ? 'defines' : adds ? 'extends' : 'repeats';
    chart.arrows.push({ from: chart.boxes.length, to: 0, thick: module === home, lines: [verb] });
    chart.boxes.push({
      title: names[index],
      lines: partsOf(own, (field) => `${field.name.value}: ${printType(field.type)}`),
    });
  });
  return chart;
}
