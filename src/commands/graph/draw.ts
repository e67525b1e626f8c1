import { dirname } from 'node:path';
import type { Config } from '../../config/config.js';
import type { Message } from '../../diagnostics/diagnostic.js';
import { graphTooLarge, noSuchType } from '../../diagnostics/messages/graph.js';
import { closestName } from '../../diagnostics/suggest.js';
import { relativePath } from '../../input/paths.js';
import type { Supergraph } from '../../merger/supergraph.js';
import type { Chart } from './chart.js';
import { fieldsChart } from './fields-chart.js';
import { toMermaid } from './mermaid.js';
import { modulesChart } from './modules-chart.js';
import { typesChart } from './types-chart.js';

/** The config gives modules no names. Each goes by the folder of its models, or by that file if the folder is shared. */
export function moduleNames({ root, modules, federated, schema }: Config): string[] {
  if (!federated && schema) return [relativePath(root, schema)];
  const folders = modules.map(({ models }) => dirname(models));
  return folders.map((folder, index) => {
    const own = folder !== root && folders.indexOf(folder) === folders.lastIndexOf(folder);
    return relativePath(root, own ? folder : modules[index].models);
  });
}

interface Drawing {
  mermaid?: string;
  messages: Message[];
}

function drawing(chart: Chart, ofOneType: boolean): Drawing {
  const { text, excesses } = toMermaid(chart);
  return { mermaid: text, messages: excesses.length > 0 ? [graphTooLarge(excesses, ofOneType)] : [] };
}

/** The chart of one type if one is named, or else of the whole project. */
export function draw(config: Config, supergraph: Supergraph, typeName: string | undefined): Drawing {
  const names = moduleNames(config);
  if (typeName === undefined) {
    return drawing(supergraph.modules.length > 1 ? modulesChart(supergraph, names) : typesChart(supergraph), false);
  }
  const type = supergraph.types.get(typeName);
  if (!type) return { messages: [noSuchType(typeName, closestName(typeName, supergraph.types.keys()))] };
  return drawing(fieldsChart(supergraph, names, type), true);
}
