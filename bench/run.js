// `npm run bench` runs every benchmark, and `npm run bench -- types serving` just those.
import { cpus } from 'node:os';

const ALL = ['types', 'serving'];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : ALL;
const unknown = chosen.find((name) => !ALL.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${ALL.join(', ')}`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of chosen) await (await import(`./${name}.js`)).default();
