// Our type declarations mention packages that are bundled, and so are not installed beside us. This copies the
// declarations that they need into dist/types/bundled/, and points the imports there.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve as resolvePath, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const root = fileURLToPath(new URL('..', import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const types = join(root, 'dist/types');
const packages = join(root, 'node_modules');

const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const isInstalled = (name) => isBuiltin(name) || installed.some((one) => `${name}/`.startsWith(`${one}/`));

const RESOLUTION = { moduleResolution: ts.ModuleResolutionKind.Bundler, preserveSymlinks: true };
const resolve = (name, from) => ts.resolveModuleName(name, from, RESOLUTION, ts.sys).resolvedModule?.resolvedFileName;

const isOurs = (path) => !relative(types, path).startsWith('..');
// npm leaves out of the tarball any folder named node_modules.
const targetOf = (path) =>
  isOurs(path) ? path : join(types, 'bundled', relative(packages, path).replaceAll('node_modules', 'nested'));

function specifierOf(from, to) {
  const path = relative(dirname(from), to).replaceAll(sep, '/');
  return `${path.startsWith('../') ? '' : './'}${path.replace(/\.d\.([cm]?)ts$/, '.$1js')}`;
}

const BARREL_LINE = /^export \* from '(.+)';$/gm;
const NAMED_IMPORTS = /^import (?:type )?\{([^}]+)\} from '(.+)';$/gm;

/** Finds the file, among those that a package's index re-exports, that declares `name`. */
function findDeclaringFile(index, name) {
  const declaration = new RegExp(`^export (?:declare )?(?:type|interface|function|const) ${name}\\b`, 'm');
  return [...readFileSync(index, 'utf8').matchAll(BARREL_LINE)]
    .map(([, specifier]) => resolve(specifier, index))
    .find((file) => declaration.test(readFileSync(file, 'utf8')));
}

/** Imports each name from its own file. Through the package's index, a user's compiler would read dozens more. */
function withoutBarrels(path, text) {
  return text.replace(NAMED_IMPORTS, (statement, list, specifier) => {
    if (isInstalled(specifier) || specifier.startsWith('.')) return statement;
    const clauses = list
      .split(',')
      .map((clause) => clause.trim().replace(/^type /, ''))
      .filter(Boolean);
    const files = clauses.map((clause) => findDeclaringFile(resolve(specifier, path), clause.split(' ')[0]));
    if (files.includes(undefined)) return statement;
    return clauses.map((clause, at) => `import type { ${clause} } from '${specifierOf(path, files[at])}';`).join('\n');
  });
}

const ours = readdirSync(types, { recursive: true }).filter((name) => name.endsWith('.d.ts'));
// A set's loop also visits what is added on the way.
const needed = new Set(ours.map((name) => join(types, name)));
for (const path of needed) {
  let text = withoutBarrels(path, readFileSync(path, 'utf8'));
  // Go backwards, so that an edit does not move the imports that are still to come.
  for (const { fileName: name, pos } of ts.preProcessFile(text).importedFiles.toReversed()) {
    if (isInstalled(name)) continue;
    const imported = resolve(name, path);
    if (name.startsWith('.') && isOurs(resolvePath(dirname(path), name))) continue;
    if (!imported) throw new Error(`Cannot find the types of "${name}", which ${path} imports`);
    needed.add(imported);
    text = text.slice(0, pos) + text.slice(pos).replace(name, specifierOf(targetOf(path), targetOf(imported)));
  }
  mkdirSync(dirname(targetOf(path)), { recursive: true });
  writeFileSync(targetOf(path), text);
}
