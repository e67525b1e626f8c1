import { parseCode } from '@graphql-tools/graphql-tag-pluck';
import { diagnose, errorMessage, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import { skippedSvelteTemplate, skippedVueBlock, untaggedGraphqlString } from '../../diagnostics/messages/documents.js';
import { codeSyntax } from '../../diagnostics/messages/resolvers.js';
import { placeAt, type TextFile } from '../../diagnostics/place.js';
import { extractScript, uncompiledScript, type Script } from './component-files.js';
import type { PluckConfig, Plucked, Quasi, Snippet } from './types.js';

interface Template {
  parts: Quasi[];
  /** The text that graphql-tag-pluck extracted, if it recognized the template. */
  text?: string;
}

const startOf = ({ parts }: Template): number => parts[0].start;
const endOf = ({ start, raw }: Quasi): number => start + raw.length;

/** Takes a template's parts from compiled code, and finds their offsets in the original file's `text`. */
function locateQuasis(parts: readonly Quasi[], text: string): Quasi[] {
  let from = 0;
  return parts.map(({ raw }, index) => {
    const at = text.indexOf(`${index === 0 ? '`' : '}'}${raw}${index === parts.length - 1 ? '`' : '${'}`, from);
    if (at < 0) return { raw, start: from };
    from = at + 1 + raw.length;
    return { raw, start: at + 1 };
  });
}

/** Joins a template's text, dropping each `${…}`. Those insert fragments, which are read from their own templates. */
function joinQuasis(parts: readonly Quasi[]): string {
  return parts.map(({ raw }) => raw.replaceAll('\\`', '`')).join('');
}

/** @param text the joined parts, possibly with characters such as indentation and escapes removed */
function createSnippet(text: string, parts: readonly Quasi[]): Snippet {
  function toFileOffset(offset: number): number {
    let inText = 0;
    for (const { raw, start } of parts) {
      for (let inPart = 0; inPart < raw.length; inPart++) {
        while (inText < text.length && /\s/.test(text[inText])) inText++;
        if (raw[inPart] !== text[inText]) continue;
        if (inText++ >= offset) return start + inPart;
      }
    }
    const last = parts.at(-1)!;
    return last.start + last.raw.length;
  }
  return { text, toFileOffset };
}

function pluckWithBabel({ code, name }: Script, config: PluckConfig): { tagged: Template[]; others: Template[] } {
  const all = new Map<number, Template>();
  const options: PluckConfig = {
    // This is the GraphQL Code Generator CLI's default for documents.
    skipIndent: true,
    ...config,
    // Only this hook sees every template. Overriding it means that we must also check for the magic comment.
    isGqlTemplateLiteral(node, { gqlMagicComment }) {
      if (node.type === 'TemplateLiteral') {
        all.set(node.start!, { parts: node.quasis.map(({ value, start }) => ({ raw: value.raw, start: start! })) });
      }
      return node.leadingComments?.at(-1)?.value.trim().toLowerCase() === gqlMagicComment;
    },
  };
  const tagged = parseCode({ code, filePath: name, options }).map(({ content, start }) => {
    const template = all.get(code.indexOf('`', start))!;
    // graphql-tag-pluck ends a `${…}` at the first `}`, and wrongly leaves the rest of the expression in the text.
    const hasInnerBrace = template.parts.some(
      (part, index, parts) => index > 0 && code.indexOf('}', endOf(parts[index - 1])) < part.start - 1,
    );
    return Object.assign(template, { text: hasInnerBrace ? joinQuasis(template.parts) : content });
  });
  return { tagged, others: [...all.values()].filter(({ text }) => text === undefined) };
}

function withWarning(file: TextFile, snippet: Snippet, message: Message): Plucked['skipped'][number] {
  return { ...snippet, warning: diagnose(message, placeAt(file, snippet.toFileOffset(0))) };
}

async function pluckScript(file: TextFile, script: Script, config: PluckConfig): Promise<Plucked | Diagnostic> {
  let found: ReturnType<typeof pluckWithBabel> | undefined;
  let babelError: unknown;
  try {
    found = pluckWithBabel(script, config);
  } catch (thrown) {
    babelError = thrown;
  }

  let tagged = found?.tagged ?? [];
  const others = found?.others ?? [];
  if (!found || others.length > 0) {
    const { pluckWithOxc } = await import('./pluck-fallback.js');
    const more = pluckWithOxc(file, script.code, script.name, config);
    if (Array.isArray(more)) {
      const known = new Set(tagged.map(startOf));
      const added = more.map((parts) => ({ parts })).filter((template) => !known.has(startOf(template)));
      if (added.length > 0) tagged = [...tagged, ...added].sort((a, b) => startOf(a) - startOf(b));
    } else if (!found) {
      const problem = codeSyntax(errorMessage(babelError).replace(/ \(\d+:\d+\)$/, ''));
      if (script.isCompiled) return diagnose(problem, file.path);
      // Only Babel parses Flow, so report Babel's error for a Flow file.
      const { pos } = babelError as { pos?: number };
      return script.code.includes('@flow') && pos !== undefined ? diagnose(problem, placeAt(file, pos)) : more;
    }
  }

  const toSnippet = ({ parts, text = joinQuasis(parts) }: Template): Snippet =>
    createSnippet(text, script.isCompiled ? locateQuasis(parts, file.text) : parts);
  const taken = new Set(tagged.map(startOf));
  return {
    snippets: tagged.map((template) => ({ ...toSnippet(template), isMissedByCli: template.text === undefined })),
    skipped: others
      .filter((template) => !taken.has(startOf(template)) && /^\s*#graphql\b/i.test(template.parts[0].raw))
      .map((template) =>
        withWarning(file, toSnippet(template), untaggedGraphqlString(config.gqlMagicComment ?? 'GraphQL')),
      ),
  };
}

function pluckVueCustomBlocks(file: TextFile, { gqlVueBlock }: PluckConfig, { snippets, skipped }: Plucked): void {
  let wanted = gqlVueBlock;
  // The pattern also matches comments and other blocks, so that their contents are not mistaken for a block.
  const blocks = /<!--[^]*?-->|^<template\b[^]*?^<\/template>|(<([\w-]+)(?:\s[^>]*)?(?<!\/)>)([^]*?)<\/\2>/gm;
  for (const { 1: tag, 2: name, 3: raw, index } of file.text.matchAll(blocks)) {
    if (!name || ![gqlVueBlock, 'gql', 'graphql'].includes(name)) continue;
    const snippet = createSnippet(raw.trim(), [{ raw, start: index + tag.length }]);
    if (name !== wanted) skipped.push(withWarning(file, snippet, skippedVueBlock(name)));
    else {
      snippets.push(snippet);
      wanted = undefined;
    }
  }
}

function reportSkippedSvelteTemplates(file: TextFile, { code }: Script, { skipped }: Plucked): void {
  for (const { 0: whole, 1: raw, index } of file.text.matchAll(/\b(?:gql|graphql)\(?`([^`]*)`/g)) {
    if (code.startsWith(whole, index)) continue;
    const start = index + whole.indexOf('`') + 1;
    skipped.push(withWarning(file, createSnippet(raw, [{ raw, start }]), skippedSvelteTemplate()));
  }
}

/** Extracts the GraphQL from a source file, with the same order and text as the GraphQL Code Generator CLI. */
export async function pluck(file: TextFile, config: PluckConfig, absolute: string): Promise<Plucked | Diagnostic> {
  const script = await extractScript(file, absolute);
  let plucked = 'related' in script ? script : await pluckScript(file, script, config);
  const plain = 'related' in plucked ? uncompiledScript(file) : undefined;
  if (plain) plucked = await pluckScript(file, plain, config);
  if ('related' in plucked) return plucked;
  if (file.path.endsWith('.vue')) pluckVueCustomBlocks(file, config, plucked);
  else if (plain) reportSkippedSvelteTemplates(file, plain, plucked);
  return plucked;
}
