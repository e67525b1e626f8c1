import { pathToFileURL } from 'node:url';
import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { compilerMissing } from '../../diagnostics/messages/documents.js';
import { codeSyntax } from '../../diagnostics/messages/resolvers.js';
import type { TextFile } from '../../diagnostics/place.js';
import { extname, resolveModule } from '../../input/portable-path.js';

/** The JavaScript or TypeScript code of a source file or a component file. */
export interface Script {
  code: string;
  /** A file name whose extension gives the language of `code`. */
  name: string;
  /** If false, offsets in `code` equal offsets in the original file. */
  isCompiled: boolean;
}

/** The methods that we call on the Vue, Svelte, Astro and Glimmer compilers. Each compiler has only some of them. */
interface Compiler {
  parse(text: string, options: object): { descriptor: object };
  compileScript(descriptor: object, options: object): { content: string };
  svelte2tsx(text: string): { code: string };
  transform(text: string): Promise<{ code: string }>;
  Preprocessor: new () => { process(text: string): string | { code: string } };
}

interface Framework {
  packageName: string;
  compile(compiler: Compiler, text: string, filename: string): string | Promise<string>;
}

const GLIMMER: Framework = {
  packageName: 'content-tag',
  compile({ Preprocessor }, text) {
    const result = new Preprocessor().process(text);
    return typeof result === 'string' ? result : result.code;
  },
};

/** We load the compilers ourselves: graphql-tag-pluck misses the project's copies if this package is symlinked. */
const FRAMEWORKS: Record<string, Framework | undefined> = {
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
      path = resolveModule(from, name);
    } catch {
      continue;
    }
    const module = await import(pathToFileURL(path).href);
    return { ...module.default, ...module };
  }
  return undefined;
}

/** Replaces everything outside `<script>` elements with whitespace, which preserves offsets. */
function keepOnlyScripts(text: string): string {
  let kept = '';
  for (const { 1: tag, 2: script, index } of text.matchAll(/(<script\b(?:"[^"]*"|[^">])*>)([^]*?)<\/script>/g)) {
    kept = `${kept.padEnd(index + tag.length - 1)}\n${script}`;
  }
  return kept;
}

/** Extracts the scripts of a Vue or Svelte file without its compiler. Returns undefined for other files. */
export function uncompiledScript({ path, text }: TextFile): Script | undefined {
  if (!/\.(vue|svelte)$/.test(path)) return undefined;
  const name = /<script[^>]*lang=["'][jt]sx/.test(text) ? 'script.tsx' : 'script.ts';
  return { code: keepOnlyScripts(text), name, isCompiled: false };
}

export async function extractScript(file: TextFile, absolute: string): Promise<Script | Diagnostic> {
  const extension = extname(file.path);
  const framework = FRAMEWORKS[extension];
  if (!framework) return { code: file.text, name: file.path, isCompiled: false };
  try {
    const compiler = await loadCompiler(framework.packageName, absolute);
    if (!compiler) return diagnose(compilerMissing(extension, framework.packageName), file.path);
    const name = extension === '.astro' ? 'script.tsx' : (uncompiledScript(file)?.name ?? 'script.ts');
    return { code: await framework.compile(compiler, file.text, absolute), name, isCompiled: true };
  } catch (thrown) {
    return diagnose(codeSyntax(errorMessage(thrown).split('\n')[0]), file.path);
  }
}
