// How node ids are spelt. The store's views spell them again in SQL, since a released migration never changes.
import { nameOf } from '../base/paths.js';
import type { NodeKind } from './types.js';

const SHORT_PREFIXES: Partial<Record<NodeKind, string>> = {
  ...{ module: 'mod', class: 'cls', function: 'fn', method: 'm', rationale: 'why', symbol: 'sym' },
  ...{ document: 'doc', section: 'sec' },
};

export const ROOT_ID = 'directory:.:';

/** What the ids of a kind begin with, the colon included. */
export const prefixOf = (kind: NodeKind): string => `${SHORT_PREFIXES[kind] ?? kind}:`;

export const isIdOf = (kind: NodeKind, id: string): boolean => id.startsWith(prefixOf(kind));

/** `place` is a path, or the name of what lies in no file. `key` tells apart the parts of a file. */
export const nodeId = (kind: NodeKind, place: string, key?: string): string =>
  prefixOf(kind) + (key === undefined ? place : `${place}:${key}`);

/** For a file, a directory or a symlink. */
export const pathId = (kind: NodeKind, path: string): string => nodeId(kind, path, nameOf(path));
