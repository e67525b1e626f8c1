import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { compilerMissing } from '../../diagnostics/messages/documents.js';
import { codeSyntax } from '../../diagnostics/messages/resolvers.js';
import type { TextFile } from '../../diagnostics/place.js';

/** The code of a file. */
export interface Script {
  code: string;
  /** A file name whose extension says which language that is. */
  name: string;
  /** If not, each offset in `code` is the same as in the file. */
  isCompiled: boolean;
}

/** What we call of the four compilers, each of which has its share. */
interface Compiler {
  parse(text: string, options: object): { descriptor: object };
  compileScript(descriptor: object, options: object): { content: string };
  svelte2tsx(text: string): { code: string };
  transform(text: string): Promise<{ code: string }>;
  Preprocessor: new () => { process(text: string): string | { code: string } };
}

interface Kind {
  packageName: string;
  compile(compiler: Compiler, text: string, filename: string): string | Promise<string>;
}

const GLIMMER: Kind = {
  packageName: 'content-tag',
  compile({ Preprocessor }, text) {
    const result = new Preprocessor().process(text);
    return typeof result === 'string' ? result : result.code;
  },
};

/** graphql-tag-pluck would look for these packages beside itself, which is not in the project if we are linked. */
const KINDS: Record<string, Kind | undefined> = {
  '.vue': {
    packageName: '@vue/compiler-sfc',
    compile: (vue, text, filename) => vue.compileScript(vue.parse(text, { filename }).descriptor, { id: 'a' }).content,
  },
  '.svelte': { packageName: 'svelte2tsx', compile: ({ svelte2tsx }, text) => svelte2tsx(text).code },
  '.astro': { packageName: '@astrojs/compiler', compile: async ({ transform }, text) => (await transform(text)).code },
  '.gts': GLIMMER,
  '.gjs': GLIMMER,
};

async function loadCompiler(name: string, absolute: string): Promise<Compiler | undefined> {
  for (const from of [absolute, import.meta.url]) {
    let path: string;
    try {
      path = createRequire(from).resolve(name);
    } catch {
      continue;
    }
    const module = await import(pathToFileURL(path).href);
    return { ...module.default, ...module };
  }
  return undefined;
}

/** Blanks out all but the scripts, so that each offset stays what it was. */
function scriptsOf(text: string): string {
  let kept = '';
  for (const { 1: tag, 2: script, index } of text.matchAll(/(<script\b(?:"[^"]*"|[^">])*>)([^]*?)<\/script>/g)) {
    kept = `${kept.padEnd(index + tag.length - 1)}\n${script}`;
  }
  return kept;
}

/** For a Vue or Svelte file, which can do without its compiler. */
export function plainScriptOf({ path, text }: TextFile): Script | undefined {
  if (!/\.(vue|svelte)$/.test(path)) return undefined;
  const name = /<script[^>]*lang=["'][jt]sx/.test(text) ? 'script.tsx' : 'script.ts';
  return { code: scriptsOf(text), name, isCompiled: false };
}

export async function scriptOf(file: TextFile, absolute: string): Promise<Script | Diagnostic> {
  const extension = extname(file.path);
  const kind = KINDS[extension];
  if (!kind) return { code: file.text, name: file.path, isCompiled: false };
  try {
    const compiler = await loadCompiler(kind.packageName, absolute);
    if (!compiler) return diagnose(compilerMissing(extension, kind.packageName), file.path);
    const name = extension === '.astro' ? 'script.tsx' : (plainScriptOf(file)?.name ?? 'script.ts');
    return { code: await kind.compile(compiler, file.text, absolute), name, isCompiled: true };
  } catch (thrown) {
    return diagnose(codeSyntax(errorMessage(thrown).split('\n')[0]), file.path);
  }
}
