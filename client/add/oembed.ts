import * as z from 'zod';
import { Failure, isFailure } from '../../src/base/errors.js';
import type { Capture, Job, Services } from './capture.js';
import { inBoundedTime, oneLine } from './dom.js';
import { downloadText } from './http.js';
import { markdownOf } from './markdown.js';
import { isOnSite } from './urls.js';

const text = z.string().nullish();
const REPLY = z.object({ title: text, author_name: text, provider_name: text, html: text });
const LONGEST_TITLE = 70;

function withQuery(endpoint: string, query: Record<string, string>): URL {
  return Object.assign(new URL(endpoint), { search: new URLSearchParams(query).toString() });
}

/** For the sites that show a post only to a browser. Any other is asked for its page, which may name its oEmbed. */
export function oembedUrlOf(url: URL, services: Services): URL | undefined {
  const status = isOnSite(url, 'x.com', 'twitter.com') && /^\/\w+(?:\/web)?\/status(?:es)?\/\d+/.exec(url.pathname);
  if (status) return withQuery(services.x, { url: `https://x.com${status[0]}`, omit_script: 'true', dnt: 'true' });
  const post = isOnSite(url, 'bsky.app') && /^\/profile\/[^/]+\/post\/\w+/.exec(url.pathname);
  return post ? withQuery(services.bluesky, { url: `https://bsky.app${post[0]}`, format: 'json' }) : undefined;
}

function parsed(json: string): z.infer<typeof REPLY> {
  try {
    return REPLY.parse(JSON.parse(json));
  } catch {
    throw new Error("the site's answer is not oEmbed");
  }
}

/** A post has no title, so its first words stand in. */
function openingOf(markdown: string): string | undefined {
  const words = [...(oneLine(markdown.split('\n')[0]?.replace(/\]\(\S*\)|^[> ]+|[\\[]/g, '')) ?? '')];
  const opening = words.slice(0, LONGEST_TITLE).join('');
  return words.length > LONGEST_TITLE ? `${opening.replace(/ \S*$/, '')}…` : opening || undefined;
}

export async function capturePost(oembed: URL, job: Job): Promise<Capture> {
  const json = await downloadText(oembed, job).catch((error: unknown) => {
    if (!isFailure(error) || !/answered 40[134]/.test(error.message)) throw error;
    throw new Failure('not_found', `the post is deleted or not public (${error.message})`);
  });
  const { title, author_name, provider_name, html } = parsed(json);
  const markdown = inBoundedTime(() => markdownOf(html ?? '', oembed));
  if (!markdown) throw new Failure('not_found', 'the post has no text');
  const fields = { site: oneLine(provider_name) };
  return { kind: 'post', title: oneLine(title) ?? openingOf(markdown), author: oneLine(author_name), fields, markdown };
}
