import { Kind } from 'graphql/language/kinds.js';
import type { MergedModule, Supergraph } from '../../merger/supergraph.js';
import { fieldsOf } from '../../sdl/nodes.js';
import { addTo } from '../../utils/lists.js';
import { counted, type Arrow, type Box, type Chart } from './chart.js';
import { partsOf, typesNamedBy } from './type-members.js';

/** A box for each module, and at most one arrow from one to another. Root types belong to all, so they draw none. */
export function modulesChart({ modules, owningModules, roots }: Supergraph, names: readonly string[]): Chart {
  const rootNames = new Set([...roots.values()].map(({ name }) => name.value));
  const ownerOf = (type: string): MergedModule | undefined =>
    rootNames.has(type) ? undefined : owningModules.get(type);

  function boxOf(module: MergedModule, index: number): Box {
    const types = [...module.types.keys()].filter((type) => ownerOf(type) === module);
    const fields = [...module.types].flatMap(([name, type]) => (rootNames.has(name) ? fieldsOf(type) : []));
    return {
      title: names[index],
      lines: [`${counted(types.length, 'type')}, ${counted(fields.length, 'root field')}`],
    };
  }

  function arrowsOf(module: MergedModule, from: number): Arrow[] {
    const extended = new Map<MergedModule, string[]>();
    const used = new Map<MergedModule, string[]>();
    const named = new Set([...module.types.values()].flatMap(typesNamedBy));
    for (const name of [...new Set([...module.types.keys(), ...named])].sort()) {
      const owner = ownerOf(name);
      const own = module.types.get(name);
      // A module that declares a scalar for itself needs nobody else's.
      if (!owner || owner === module || own?.kind === Kind.SCALAR_TYPE_DEFINITION) continue;
      const there = new Set(own && partsOf(owner.types.get(name)!));
      addTo(own && partsOf(own).some((part) => !there.has(part)) ? extended : used, owner, name);
    }
    return modules.flatMap((owner, to) => {
      const lines = [
        { verb: 'extends', names: extended.get(owner) ?? [], noun: 'type' },
        { verb: 'uses', names: used.get(owner) ?? [], noun: 'type' },
      ].filter((line) => line.names.length > 0);
      return lines.length > 0 ? { from, to, thick: extended.has(owner), lines } : [];
    });
  }

  return { boxes: modules.map(boxOf), arrows: modules.flatMap(arrowsOf) };
}
