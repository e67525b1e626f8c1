import { parseCode } from '@graphql-tools/graphql-tag-pluck';
import { diagnose, errorMessage, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import { unmarkedString, unreadBlock, unreadMarkup } from '../../diagnostics/messages/documents.js';
import { codeSyntax } from '../../diagnostics/messages/resolvers.js';
import { placeAt, type TextFile } from '../../diagnostics/place.js';
import { plainScriptOf, scriptOf, type Script } from './component-files.js';
import {
  findParts,
  joinParts,
  snippetOf,
  type Part,
  type PluckConfig,
  type Plucked,
  type Snippet,
} from './template-literals.js';

interface Template {
  parts: Part[];
  /** What the library made of it. */
  text?: string;
}

const startOf = ({ parts }: Template): number => parts[0].start;

function askLibrary({ code, name }: Script, config: PluckConfig): { marked: Template[]; others: Template[] } {
  const all = new Map<number, Template>();
  const options: PluckConfig = {
    // The CLI's default for documents.
    skipIndent: true,
    ...config,
    // The library shows its templates to this hook alone, so the hook also has to do its usual job.
    isGqlTemplateLiteral(node, { gqlMagicComment }) {
      if (node.type === 'TemplateLiteral') {
        all.set(node.start!, { parts: node.quasis.map(({ value, start }) => ({ raw: value.raw, start: start! })) });
      }
      return node.leadingComments?.at(-1)?.value.trim().toLowerCase() === gqlMagicComment;
    },
  };
  const marked = parseCode({ code, filePath: name, options }).map(({ content, start }) => {
    const template = all.get(code.indexOf('`', start))!;
    // The library ends a `${…}` at its first brace, and leaves the rest in the text.
    const hasInnerBrace = template.parts.some(
      (part, index, parts) => index > 0 && code.indexOf('}', endOf(parts[index - 1])) < part.start - 1,
    );
    return Object.assign(template, { text: hasInnerBrace ? joinParts(template.parts) : content });
  });
  return { marked, others: [...all.values()].filter(({ text }) => text === undefined) };
}

const endOf = ({ start, raw }: Part): number => start + raw.length;

function skip(file: TextFile, snippet: Snippet, message: Message): Plucked['skipped'][number] {
  return { ...snippet, warning: diagnose(message, placeAt(file, snippet.toFile(0))) };
}

async function pluckScript(file: TextFile, script: Script, config: PluckConfig): Promise<Plucked | Diagnostic> {
  let found: ReturnType<typeof askLibrary> | undefined;
  let refusal: unknown;
  try {
    found = askLibrary(script, config);
  } catch (thrown) {
    refusal = thrown;
  }

  const { marked = [], others = [] } = found ?? {};
  if (!found || others.length > 0) {
    const { pluckMore } = await import('./pluck-fallback.js');
    const more = pluckMore(file, script.code, script.name, config);
    if (Array.isArray(more)) {
      const known = new Set(marked.map(startOf));
      const added = more.map((parts) => ({ parts })).filter((template) => !known.has(startOf(template)));
      if (added.length > 0)
        marked.splice(0, Infinity, ...[...marked, ...added].sort((a, b) => startOf(a) - startOf(b)));
    } else if (!found) {
      const problem = codeSyntax(errorMessage(refusal).replace(/ \(\d+:\d+\)$/, ''));
      if (script.isCompiled) return diagnose(problem, file.path);
      // Only Babel reads Flow.
      const { pos } = refusal as { pos?: number };
      return script.code.includes('@flow') && pos !== undefined ? diagnose(problem, placeAt(file, pos)) : more;
    }
  }

  const toSnippet = ({ parts, text = joinParts(parts) }: Template): Snippet =>
    snippetOf(text, script.isCompiled ? findParts(parts, file.text) : parts);
  const taken = new Set(marked.map(startOf));
  return {
    snippets: marked.map(toSnippet),
    skipped: others
      .filter((template) => !taken.has(startOf(template)) && /^\s*#graphql\b/i.test(template.parts[0].raw))
      .map((template) => skip(file, toSnippet(template), unmarkedString(config.gqlMagicComment ?? 'GraphQL'))),
  };
}

function addVueBlocks(file: TextFile, { gqlVueBlock }: PluckConfig, { snippets, skipped }: Plucked): void {
  let wanted = gqlVueBlock;
  // Comments and other blocks are matched too, so that nothing inside one is taken for a block.
  const blocks = /<!--[^]*?-->|^<template\b[^]*?^<\/template>|(<([\w-]+)(?:\s[^>]*)?(?<!\/)>)([^]*?)<\/\2>/gm;
  for (const { 1: tag, 2: name, 3: raw, index } of file.text.matchAll(blocks)) {
    if (!name || ![gqlVueBlock, 'gql', 'graphql'].includes(name)) continue;
    const snippet = snippetOf(raw.trim(), [{ raw, start: index + tag.length }]);
    if (name !== wanted) skipped.push(skip(file, snippet, unreadBlock(name)));
    else {
      snippets.push(snippet);
      wanted = undefined;
    }
  }
}

function addSvelteMarkup(file: TextFile, { code }: Script, { skipped }: Plucked): void {
  for (const { 0: whole, 1: raw, index } of file.text.matchAll(/\b(?:gql|graphql)\(?`([^`]*)`/g)) {
    if (code.startsWith(whole, index)) continue;
    const start = index + whole.indexOf('`') + 1;
    skipped.push(skip(file, snippetOf(raw, [{ raw, start }]), unreadMarkup()));
  }
}

/** The GraphQL in a source file, in the order and with the text that the GraphQL Code Generator CLI has for it. */
export async function pluck(file: TextFile, config: PluckConfig, absolute: string): Promise<Plucked | Diagnostic> {
  const script = await scriptOf(file, absolute);
  let plucked = 'related' in script ? script : await pluckScript(file, script, config);
  const plain = 'related' in plucked ? plainScriptOf(file) : undefined;
  if (plain) plucked = await pluckScript(file, plain, config);
  if ('related' in plucked) return plucked;
  if (file.path.endsWith('.vue')) addVueBlocks(file, config, plucked);
  else if (plain) addSvelteMarkup(file, plain, plucked);
  return plucked;
}
