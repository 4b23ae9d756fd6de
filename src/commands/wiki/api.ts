import type { Contradiction, LogEntry, WikiFindings } from '../../graph/wiki.js';
import type { FolderExport } from '../exports/api.js';

export interface WikiPlace {
  /** The wiki's folder, absolute or relative to the root. By default the one wiki in the tree, or else `ftreekg-wiki`. */
  dir?: string;
}

/** Every answer about the wiki can be shown as it is. */
export interface WikiText {
  markdown: string;
  notes: string[];
}

export interface ListedPage {
  name: string;
  label: string;
  kind: string;
  /** In the wiki's folder. */
  path: string;
  node_id?: string;
  community?: number;
  connections?: number;
}

export interface WikiCommands {
  'wiki.update': { params: WikiPlace & { max_pages?: number }; result: FolderExport };
  /**
   * The page as the graph has it now, with its manual blocks. `label` is a page's name, or a node's name or id.
   * `located` is the label as an absolute path, if it is one where it was typed. Only a path in the wiki goes before it.
   */
  'wiki.page': { params: WikiPlace & { label: string; located?: string }; result: WikiText & { path?: string } };
  'wiki.list': {
    params: WikiPlace & { community_id?: number; limit?: number };
    result: WikiText & { pages: ListedPage[]; total: number };
  };
  /** `source_nodes` are names, ids or paths. `unresolved` are those that mean no one node; they are filed as text. */
  'wiki.answer': {
    params: WikiPlace & { question: string; answer: string; source_nodes?: string[]; contributor?: string };
    result: WikiText & { path: string; sources: string[]; unresolved: string[] };
  };
  'wiki.synthesis': { params: WikiPlace; result: WikiText };
  'wiki.evolve': { params: WikiPlace & { notes: string }; result: WikiText & { path: string } };
  'wiki.log': { params: WikiPlace & { limit?: number }; result: WikiText & { entries: LogEntry[] } };
  /** Adds a line to the log, if there is a wiki. */
  'wiki.record': { params: WikiPlace & { event: string; details: string }; result: { recorded: boolean } };
  'wiki.lint': { params: WikiPlace; result: WikiText & WikiFindings & { ok: boolean; summary: string } };
  'wiki.contradictions': { params: WikiPlace; result: WikiText & { contradictions: Contradiction[] } };
}
