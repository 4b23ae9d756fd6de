// What a language's query finds, in the terms that docs/languages.md gives for writing one.
import type { Node, QueryMatch } from 'web-tree-sitter';

/** One match. Its first capture of a role is that role's node; the others are its parts. */
export interface Found {
  node: Node;
  parts: Record<string, Node | undefined>;
  /** What `#set!` gave it. */
  settings: Record<string, string | null | undefined>;
}

const ROLES = [
  'class',
  'function',
  'method',
  'scope',
  'base',
  'call',
  'import',
  'package',
  'declared',
  'variable',
  'synonym',
  'exported',
  'comment',
  'about',
  'preface',
  'ignored',
] as const;
export type Role = (typeof ROLES)[number];
export type Findings = Record<Role, Found[]>;

const NO_SETTINGS = {};

/** Each role's matches, in the order of the text and then of the patterns. */
export function findingsOf(matches: QueryMatch[]): Findings {
  const findings = Object.fromEntries(ROLES.map((role) => [role, [] as Found[]])) as Findings;
  for (const { captures, setProperties: settings = NO_SETTINGS } of matches.sort(
    (a, b) => a.patternIndex - b.patternIndex,
  )) {
    const parts: Found['parts'] = {};
    for (const { name, node } of captures) parts[name] ??= node;
    for (const { name, node } of captures) findings[name as Role]?.push({ node, parts, settings });
  }
  for (const role of ROLES) findings[role].sort((a, b) => a.node.startIndex - b.node.startIndex);
  return findings;
}

/** Of the patterns that match at one place, the first stands. */
export function firstAt(found: Found[], placeOf: (one: Found) => number | string): Found[] {
  const byPlace = new Map<number | string, Found>();
  for (const one of found) if (!byPlace.has(placeOf(one))) byPlace.set(placeOf(one), one);
  return [...byPlace.values()];
}
