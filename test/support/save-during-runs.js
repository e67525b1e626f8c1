// Runs `resolvers` on copies of the project in the current folder. Run N gets a save just before its Nth file operation.
// Prints what the user's files hold after each run.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { scaffold } from '../../dist/index.js';

const [style, path] = process.argv.slice(2);
const NOTE = '// precious\n';
const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '');
const text = read(path) + NOTE;

const SAVES = {
  'in place': (file) => fs.writeFileSync(file, text),
  'by renaming': (file) => (fs.writeFileSync(`${file}~`, text), fs.renameSync(`${file}~`, file)),
};

const outcomes = [];
for (let wanted = 0, isSaved = true; isSaved; wanted++) {
  const cwd = fs.mkdtempSync(`${process.cwd()}-`);
  fs.cpSync('.', cwd, { recursive: true });
  const file = join(cwd, path);
  let [count, operation] = [0, undefined];
  globalThis.beforeFileOperations((name) => {
    if (count++ !== wanted) return;
    operation = name;
    fs.mkdirSync(dirname(file), { recursive: true });
    SAVES[style](file);
  });
  const { diagnostics } = await scaffold({ cwd });
  globalThis.beforeFileOperations(undefined);
  isSaved = operation !== undefined;
  const temporary = fs.readdirSync(cwd, { recursive: true }).filter((name) => name.includes('.axolotl-'));
  const codes = diagnostics.map(({ code }) => code);
  if (isSaved) outcomes.push({ operation, isKept: read(file).includes(NOTE), temporary, codes });
  fs.rmSync(cwd, { recursive: true });
}
console.log(JSON.stringify(outcomes));
