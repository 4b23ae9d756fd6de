// One call of a tool, from its arguments to its result.
import type { CallToolResult } from '@modelcontextprotocol/server';
import * as z from 'zod';
import { Failure, isFailure, messageOf } from '../../src/base/errors.js';
import { printable } from '../../src/base/format.js';
import type { Freshness } from '../../src/commands/api.js';
import { parseParams, text } from '../../src/commands/command.js';
import { Target } from '../cli/target.js';
import type { CallOptions } from '../connection.js';
import { readArguments } from './arguments.js';
import { clipped } from './bounds.js';
import { textsOf } from './reply.js';
import type { ServedRoots } from './roots.js';
import type { Asking, Tool } from './tool.js';

/** A reply is shared among so many roots at most that each has this many characters. */
const SMALLEST_SHARE = 2000;
const LONGEST_ERROR = 1500;

export const REPO = { repo: text(4096).optional().describe("A root's path or name") };

export interface Occasion extends CallOptions {
  roots: ServedRoots;
  clientFolders: () => Promise<string[]>;
  maxChars: number;
  signal: AbortSignal;
}

type Arguments = ReturnType<typeof readArguments>;

const resultOf = (texts: string[], isError = false): CallToolResult => ({
  content: texts.map((text) => ({ type: 'text', text })),
  ...(isError && { isError }),
});

function errorText(error: unknown): string {
  const message = isFailure(error) ? error.message : `${messageOf(error)}. \`ftreekg doctor\` may say why.`;
  return clipped(message, LONGEST_ERROR);
}

async function answerOn(root: string, tool: Tool, given: Arguments, occasion: Occasion): Promise<string[]> {
  const { roots, maxChars, signal, onProgress } = occasion;
  const notes: string[] = [];
  let pending: Freshness['pending'] | undefined;
  const call: Asking['call'] = async (name, params) => {
    const result = await roots.sessionOf(root).call(name, params, { signal, onProgress });
    const fresh = result as Partial<Freshness>;
    notes.push(...(fresh.notes ?? []));
    pending = fresh.pending ?? pending;
    return result;
  };
  const target = new Target({ repo: root }, root);
  const reply = await tool.answer(given.values, { call, target, room: maxChars, signal });
  return textsOf({ pending, ...reply, notes: [...given.notes, ...(reply.notes ?? []), ...notes] }, maxChars);
}

/** A root that fails says so under its own heading. */
async function answerOnEach(all: string[], tool: Tool, given: Arguments, occasion: Occasion): Promise<CallToolResult> {
  const asked = all.slice(0, Math.floor(occasion.maxChars / SMALLEST_SHARE));
  const rest = all.slice(asked.length).map(printable).join(', ');
  const tail = rest && clipped(`note: These roots were not asked. Name one as \`repo\`: ${rest}`, SMALLEST_SHARE / 4);
  let failures = 0;
  const blocks = asked.map(async (root) => {
    const heading = `Root ${printable(root)}\n`;
    const maxChars = Math.floor((occasion.maxChars - tail.length) / asked.length) - heading.length - 2;
    const texts = await answerOn(root, tool, given, { ...occasion, maxChars }).catch((error: unknown) => {
      failures++;
      return [clipped(`error: ${errorText(error)}`, maxChars)];
    });
    return heading + texts.join('\n');
  });
  const whole = [...(await Promise.all(blocks)), tail].filter(Boolean).join('\n\n');
  return resultOf([whole], failures === asked.length);
}

/** A failure is a result too, so that the model can read it and mend its call. */
export async function callTool(tool: Tool, sent: Record<string, unknown>, occasion: Occasion): Promise<CallToolResult> {
  try {
    const { repo: named, ...rest } = sent;
    const { repo } = parseParams(z.object(REPO), { repo: named === null || named === '' ? undefined : named });
    const given = readArguments(tool, rest);
    const roots = await occasion.roots.chosen(repo, occasion.clientFolders);
    const [root = '', ...others] = roots;
    if (others.length > 0 && tool.everyRoot) return await answerOnEach(roots, tool, given, occasion);
    if (others.length > 0) throw new Failure('usage', `Give \`repo\`, one of these roots: ${roots.join(', ')}.`);
    if (repo === undefined && root !== occasion.roots.workingFolder) given.notes.push(`Paths are relative to ${root}.`);
    return resultOf(await answerOn(root, tool, given, occasion));
  } catch (error) {
    return resultOf([errorText(error)], true);
  }
}
