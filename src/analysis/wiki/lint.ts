// What is wrong with a wiki. It changes nothing.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parentOf } from '../../base/paths.js';
import { lineFinder } from '../../base/positions.js';
import { forEachSliced, sliced } from '../../base/slices.js';
import type { Reference } from '../../graph/document.js';
import type { PageProblem, WikiFindings } from '../../graph/wiki.js';
import { type Answer, sumOfSource } from './answers.js';
import { ANSWERS, INDEX, LOG, markdownIn, PAGE_FOLDERS, SYNTHESIS } from './folder.js';
import { foldedName, pageNameOf } from './names.js';
import { readText } from './page-file.js';
import type { Site } from './site.js';
import { draftsOf, EDITED, GONE, isCurrent } from './update.js';

const THIN = 2;

async function checkLinks(
  site: Site,
  signal?: AbortSignal,
): Promise<{ broken: WikiFindings['broken_links']; linked: Set<string> }> {
  const { folder, index } = site.place;
  const { readMarkdown } = await import('../../extract/docs/markdown.js');
  const paths = await markdownIn(folder, ['', ANSWERS, ...PAGE_FOLDERS]);
  const names = new Set<string>();
  await forEachSliced(paths, (path) => names.add(foldedName(pageNameOf(path))));
  const leadsSomewhere = (page: string, { kind, target }: Reference): boolean => {
    if (kind === 'wiki' && names.has(foldedName(pageNameOf(target)))) return true;
    const bases = kind === 'wiki' || target.startsWith('/') ? [folder, index.root] : [join(folder, parentOf(page))];
    return bases.some((base) => existsSync(join(base, target)) || existsSync(join(base, `${target}.md`)));
  };
  const [broken, linked]: [WikiFindings['broken_links'], Set<string>] = [[], new Set()];
  for await (const page of sliced(
    paths.filter((path) => path !== LOG),
    signal,
  )) {
    const text = (readText(folder, page) ?? '').replaceAll('\r\n', '\n');
    for (const { at, reference } of readMarkdown(text, false).links ?? []) {
      if (reference.kind !== 'wiki' && reference.kind !== 'path') continue;
      linked.add(foldedName(pageNameOf(basename(reference.target))));
      if (!leadsSomewhere(page, reference)) broken.push({ page, line: lineFinder(text)(at), link: reference.target });
    }
  }
  return { broken, linked };
}

async function staleSources(site: Site, { path, sources }: Answer): Promise<PageProblem[]> {
  const { nodes } = site.survey.graph;
  const problems: PageProblem[] = [];
  for (const { id, sum } of sources) {
    const node = nodes.withId(id);
    if (node === undefined) problems.push({ page: path, reason: `its source ${id} is no longer in the graph` });
    else if (sum !== undefined && sum !== (await sumOfSource(site.place.index, nodes.describe(node)))) {
      problems.push({ page: path, reason: `its source ${id} has changed since it was filed` });
    }
  }
  return problems;
}

async function thinCommunities(site: Site): Promise<WikiFindings['thin_communities']> {
  const counts = new Int32Array(site.survey.communities.count);
  await forEachSliced(
    [...site.nodeTopics.keys()],
    (node) => (counts[site.survey.communities.of[node] as number] as number)++,
  );
  return [...site.communityTopics.values()]
    .map(({ number, label }) => ({ community_id: number, label, entity_count: counts[number] as number }))
    .filter(({ entity_count }) => entity_count > 0 && entity_count <= THIN && site.omitted === 0);
}

export async function lint(site: Site, signal?: AbortSignal): Promise<WikiFindings> {
  const { broken, linked } = await checkLinks(site, signal);
  const found: WikiFindings = {
    ...{ broken_links: broken, stale_pages: [], orphaned_pages: [], missing_pages: [], edited_pages: [] },
    thin_communities: await thinCommunities(site),
  };
  for await (const answer of sliced(site.answers, signal))
    found.stale_pages.push(...(await staleSources(site, answer)));
  for await (const draft of draftsOf(site, signal)) {
    const { page, stored } = draft;
    if (!stored) found.missing_pages.push({ page: page.path, reason: 'it has not been written yet' });
    else if (stored.edited) found.edited_pages.push({ page: stored.path, reason: EDITED });
    else if (!isCurrent(draft)) found.stale_pages.push({ page: stored.path, reason: 'the graph has changed' });
  }
  for (const { path, manual, edited } of site.leftOver) {
    found.orphaned_pages.push({
      page: path,
      reason: manual.length > 0 || edited ? GONE : 'its subject is no longer in the graph',
    });
  }
  for (const path of site.otherFiles) {
    // The next index lists every answer.
    if ([INDEX, LOG, SYNTHESIS].includes(path) || parentOf(path) === ANSWERS) continue;
    if (!linked.has(foldedName(pageNameOf(path))))
      found.orphaned_pages.push({ page: path, reason: 'no page links to it' });
  }
  return found;
}
