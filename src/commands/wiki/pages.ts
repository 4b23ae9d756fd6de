// Reading the wiki. A page is given as the graph has it now, whether or not it has been written yet.
import * as z from 'zod';
import { INDEX } from '../../analysis/wiki/folder.js';
import { bullets, facts } from '../../analysis/wiki/markup.js';
import { foldedName, pageNameOf } from '../../analysis/wiki/names.js';
import { nodePage } from '../../analysis/wiki/node-page.js';
import { indexPage } from '../../analysis/wiki/overview-pages.js';
import { readPage, readText, type StoredPage, withManual } from '../../analysis/wiki/page-file.js';
import { linkTo, type Site, type Topic } from '../../analysis/wiki/site.js';
import { EDITED, manualFor, topicText } from '../../analysis/wiki/update.js';
import { Failure, isFailure } from '../../base/errors.js';
import { plural } from '../../base/format.js';
import { sliced } from '../../base/slices.js';
import type { ResultOf } from '../api.js';
import { type Command, count, text } from '../command.js';
import { freshness } from '../freshness.js';
import { pathInRoot } from '../root-path.js';
import type { ListedPage } from './api.js';
import { isWiki, wikiPlace, withSite } from './place.js';
import { nodeNamed } from '../map/map-command.js';

const DEFAULT_LIMIT = 200;

type Reading = ResultOf<'wiki.page'>;

function asItIs({ place }: Site, path: string, notes: string[] = []): Reading {
  const markdown = isWiki(place.folder) ? readText(place.folder, path) : undefined;
  if (markdown === undefined) throw new Failure('not_found', `${path} is not a page that can be read.`);
  return { path, markdown, notes };
}

function withNotes(site: Site, text: string, key: string, stored?: StoredPage): Reading {
  if (stored?.edited) return asItIs(site, stored.path, [`This page is not kept up to date: ${EDITED}.`]);
  const manual = manualFor(key, stored);
  return { path: stored?.path, markdown: manual.length > 0 ? withManual(text, manual) : `${text}\n`, notes: [] };
}

const ofTopic = async (site: Site, topic: Topic): Promise<Reading> =>
  withNotes(site, await topicText(site, topic), topic.key, topic.stored);

/** The first page that fits. A community's is offered with its label. */
async function pageWhere(site: Site, fits: (path: string, label?: string) => boolean): Promise<Reading | undefined> {
  if (fits(INDEX)) return withNotes(site, indexPage(site), 'index', readPage(site.place.folder, INDEX));
  for await (const topic of sliced(site.topics)) {
    if (fits(topic.path, topic.kind === 'community' ? topic.label : undefined)) return ofTopic(site, topic);
  }
  const file = [
    ...site.otherFiles,
    ...[...site.leftOver].filter(({ manual }) => manual.length > 0).map(({ path }) => path),
  ].find((path) => fits(path));
  return file ? asItIs(site, file) : undefined;
}

async function pageOfNode(site: Site, name: string): Promise<Reading> {
  const node = await nodeNamed(site.place.index, site.survey.graph, name);
  const [topic, own] = [site.nodeTopics.get(node), site.ownPage(node)];
  if (topic) return ofTopic(site, topic);
  return own ? asItIs(site, own) : { markdown: `${nodePage(site, node)}\n`, notes: [] };
}

async function pageCalled(site: Site, name: string): Promise<Reading> {
  const wanted = foldedName(name.replace(/^\[\[(.*)\]\]$/, '$1'));
  const isWanted = (path: string, label = path): boolean =>
    [pageNameOf(path), path, label].some((one) => foldedName(one) === wanted);
  return (await pageWhere(site, isWanted)) ?? pageOfNode(site, name);
}

/** Undefined if the file has no page, as when a name only happens to be that of an ignored file. */
async function pageOfFile(site: Site, label: string, located: string): Promise<Reading | undefined> {
  const [typed, inWiki] = [foldedName(label), pathInRoot(site.place.folder, located)];
  const page =
    (await pageWhere(site, (path) => foldedName(path) === typed)) ?? (await pageWhere(site, (path) => path === inWiki));
  return (
    page ??
    pageOfNode(site, located).catch((error: unknown) => {
      if (!isFailure(error, 'not_found') && !isFailure(error, 'usage')) throw error;
      return undefined;
    })
  );
}

export const wikiPage: Command<'wiki.page'> = {
  params: wikiPlace.extend({
    label: text(8192).trim().min(1, "a page's or a node's name"),
    located: text(8192).optional(),
  }),
  run: (host, { dir, label, located }) =>
    withSite(host, dir, async (site) => {
      const page = (located && (await pageOfFile(site, label, located))) || (await pageCalled(site, label));
      return { ...page, notes: [...page.notes, ...freshness(host.index).notes] };
    }),
};

function listed({ survey: { graph, communities } }: Site, { kind, number, label, path }: Topic): ListedPage {
  const page = { name: pageNameOf(path), label, kind, path };
  if (kind === 'community') return { ...page, community: number };
  return {
    ...page,
    node_id: graph.nodes.id(number),
    community: communities.of[number],
    connections: graph.degree(number),
  };
}

export const listPages: Command<'wiki.list'> = {
  params: wikiPlace.extend({
    community_id: z.int('a whole number').min(0, 'at least 0').optional(),
    limit: count(100_000).optional(),
  }),
  run: (host, { dir, community_id, limit = DEFAULT_LIMIT }) =>
    withSite(host, dir, (site) => {
      const { communities } = site.survey;
      if (community_id !== undefined && community_id >= communities.count) {
        throw new Failure('not_found', `There is no community ${community_id}. \`ftreekg communities\` lists them.`);
      }
      const isWanted = ({ kind, number }: Topic): boolean =>
        community_id === undefined || community_id === (kind === 'community' ? number : communities.of[number]);
      const topics = [...site.nodeTopics.values(), ...site.communityTopics.values()].filter(isWanted);
      const answers = (community_id === undefined ? site.answers : []).map(({ path, title }): ListedPage => ({
        name: pageNameOf(path),
        label: title ?? pageNameOf(path),
        kind: 'answer',
        path,
      }));
      const pages = [...answers, ...topics.slice(0, limit).map((topic) => listed(site, topic))].slice(0, limit);
      const total = answers.length + topics.length;
      const line = ({ path, kind, connections, community }: ListedPage): string =>
        facts(
          linkTo(path),
          kind,
          connections !== undefined && plural(connections, 'connection'),
          community !== undefined && `community ${community}`,
        );
      const last = total > pages.length ? `${pages.length} of ${plural(total, 'page')}.` : `${plural(total, 'page')}.`;
      return {
        pages,
        total,
        markdown: [...bullets(pages, limit, line), last].join('\n'),
        notes: freshness(host.index).notes,
      };
    }),
};
