// Filed answers. They are ordinary Markdown files, written once, and the user's from then on.
import { mkdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import * as z from 'zod';
import { hashFile } from '../../base/file-hash.js';
import { citationOf, localTime } from '../../base/format.js';
import { inlineCode } from '../../base/markdown.js';
import { absolutePath } from '../../base/paths.js';
import { sliced } from '../../base/slices.js';
import type { MapNode } from '../../graph/map.js';
import { SourceTexts } from '../../search/source-text.js';
import type { TreeIndex } from '../../sync/tree-index.js';
import { inertJson } from '../exports/text.js';
import { ANSWERS, markdownIn, writeNew } from './folder.js';
import { now } from './log.js';
import { address, escaped, facts, provenance, section } from './markup.js';
import { PageNames, pageNameOf } from './names.js';
import { digest, readText } from './page-file.js';

const FRONT_MATTER = /^---\r?\n([^]{0,65536}?)\r?\n---/;
const frontMatter = z.object({
  title: z.string().optional().catch(undefined),
  sources: z.array(z.object({ id: z.string(), sum: z.string().optional() })).catch([]),
});

export type Answer = z.infer<typeof frontMatter> & { path: string };

export interface Filing {
  question: string;
  answer: string;
  contributor?: string;
  sources: MapNode[];
  unresolved: string[];
}

/** Changes when what was cited does: a definition's own lines, or else the whole file. */
export async function sumOfSource({ root, store }: TreeIndex, node: MapNode): Promise<string | undefined> {
  const { source_path: path, lineno, end_lineno } = node;
  const entry = store.entries.at(path);
  if (entry?.kind !== 'file') return undefined;
  if (lineno && end_lineno && !node.contributed) {
    return digest((await new SourceTexts(root).linesOf(path)).slice(lineno - 1, end_lineno).join('\n'));
  }
  return hashFile(absolutePath(root, path), entry.size).then(
    ({ sha256 }) => digest(sha256),
    () => undefined,
  );
}

async function answerText(index: TreeIndex, folder: string, filing: Filing): Promise<string> {
  const { question, answer, contributor, sources, unresolved } = filing;
  const cited: string[] = [];
  for (const node of sources) cited.push(`  - ${inertJson({ id: node.node_id, sum: await sumOfSource(index, node) })}`);
  const head = [
    `title: ${inertJson(question)}`,
    `filed: ${inertJson(now())}`,
    ...(contributor ? [`contributor: ${inertJson(contributor)}`] : []),
    ...(cited.length > 0 ? ['sources:', ...cited] : []),
  ];
  // The name in backticks and the link are what tie the answer into the graph.
  const sourceLine = (node: MapNode): string => {
    const file = relative(join(folder, ANSWERS), absolutePath(index.root, node.source_path));
    const link = node.source_path && `[${escaped(citationOf(node))}](${address(file)})`;
    return `- ${facts(inlineCode(node.label), link, provenance(node))}`;
  };
  const lines = [...sources.map(sourceLine), ...unresolved.map((name) => `- ${escaped(name)}`)];
  return `${[`---\n${head.join('\n')}\n---`, `# ${escaped(question)}`, answer, ...section('Sources', lines)].join('\n\n')}\n`;
}

/** Gives the new page's path in the wiki. */
export async function fileAnswer(index: TreeIndex, folder: string, filing: Filing): Promise<string> {
  const text = await answerText(index, folder, filing);
  const names = new PageNames();
  mkdirSync(join(folder, ANSWERS), { recursive: true });
  for (const path of await markdownIn(folder, [ANSWERS])) names.reserve(pageNameOf(path));
  for (;;) {
    const path = `${ANSWERS}/${names.claim(`${localTime(Date.now()).slice(0, 10)} ${filing.question}`, [], text)}.md`;
    if (writeNew(join(folder, path), text)) return path;
  }
}

/** One whose front matter has been spoilt is an answer without sources. */
export async function readAnswers(folder: string): Promise<Answer[]> {
  const answers: Answer[] = [];
  for await (const path of sliced(await markdownIn(folder, [ANSWERS]))) {
    const { load, FAILSAFE_SCHEMA } = await import('js-yaml');
    try {
      const head = FRONT_MATTER.exec(readText(folder, path) ?? '')?.[1] ?? '';
      answers.push({ path, ...frontMatter.parse(load(head, { schema: FAILSAFE_SCHEMA })) });
    } catch {
      answers.push({ path, sources: [] });
    }
  }
  return answers;
}
