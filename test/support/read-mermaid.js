// Reads a JSON list of `{ text, draw }` from stdin, and prints what Mermaid makes of each flowchart.
import { JSDOM } from 'jsdom';
import mermaid from 'mermaid';
import { json } from 'node:stream/consumers';

mermaid.initialize({ maxEdges: 500, maxTextSize: 50_000 });

async function read({ text, draw }) {
  const parsed = await mermaid.parse(text);
  if (!draw) return parsed;
  const svg = JSDOM.fragment((await mermaid.render('chart', text)).svg);
  // Where a label wraps is Mermaid's choice, so white space is left out.
  const boxes = [...svg.querySelectorAll('.node')].map((box) => box.textContent.replace(/\s/g, ''));
  return { boxes: boxes.sort(), edges: svg.querySelectorAll('.edge').length };
}

const results = [];
for (const chart of await json(process.stdin)) results.push(await read(chart).catch(({ message }) => ({ message })));
process.stdout.write(JSON.stringify(results));
