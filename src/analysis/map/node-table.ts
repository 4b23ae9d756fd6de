import { nameOf } from '../../base/paths.js';
import { isIdOf, nodeId, pathId, prefixOf } from '../../graph/ids.js';
import type { MapNode, Place } from '../../graph/map.js';
import { NODE_KINDS, type NodeKind, PATH_KINDS } from '../../graph/types.js';
import { isTestPath } from '../code/conventions.js';
import { Numbers } from '../digraph/digraph.js';
import { Texts } from './texts.js';

const WHOLE_KINDS: NodeKind[] = ['module', 'document'];
const CODE_PART_KINDS: NodeKind[] = ['class', 'function', 'method', 'rationale'];
const KINDS_WITH_PATH: NodeKind[] = [...PATH_KINDS, ...WHOLE_KINDS, 'section', 'chunk', ...CODE_PART_KINDS];
const CHANGE_LOG = /(?:^|\/)(?:change(?:s|[-_]?log)|news|history|release[-_]?notes)(?:\.(?:md|rst|txt))?$/i;
/** A document under `specs/`, or called `test-plan.md`, is no test. */
const FIXTURE = /(?:^|\/)(?:tests?|__tests__|testdata|fixtures)\//;

/** A definition's own name, from its label or the end of its id. */
export const lastName = (dotted: string): string => dotted.replace(/.*\.(?=.)|#\d+$/gs, '');

/**
 * Nodes are numbers from 0: each path in order with the definitions in it, then what is no part of a file. So nothing
 * that is worked out from them depends on the order of indexing.
 */
export class NodeTable {
  private readonly kinds = new Numbers();
  private readonly files = new Numbers();
  private readonly asides = new Numbers();
  private readonly lines = new Numbers();
  private readonly endLines = new Numbers();
  /** A path, or what follows the path in an id. After a NUL comes the label, if that is another. */
  private readonly texts = new Texts();
  private readonly pathNodes = new Numbers();
  private readonly others: MapNode[] = [];
  private readonly othersById = new Map<string, number>();
  private inAside = false;

  get size(): number {
    return this.kinds.length;
  }

  /** Paths must come in the order of their bytes. */
  addPath(kind: NodeKind, path: string, label?: string | null): number {
    this.pathNodes.push(this.size);
    this.inAside = kind === 'module' ? isTestPath(path) : FIXTURE.test(path) || CHANGE_LOG.test(path);
    return this.addPart(kind, path, 0, 0, label);
  }

  /** A part of the last path. */
  addPart(kind: NodeKind, key: string, line: number, endLine: number, label?: string | null): number {
    this.texts.push(label ? `${key}\0${label}` : key);
    this.asides.push(Number(this.inAside));
    this.lines.push(line);
    this.endLines.push(endLine);
    return this.add(kind, this.pathNodes.at(this.pathNodes.length - 1));
  }

  /** Any other node, after all paths. An id that is there already gives its node. */
  addOther(node: MapNode): number {
    const known = this.othersById.get(node.node_id);
    if (known !== undefined) return known;
    this.others.push(node);
    this.othersById.set(node.node_id, this.size);
    return this.add(node.kind, node.source_path === '' ? -1 : (this.atPath(node.source_path) ?? -1));
  }

  kind(node: number): NodeKind {
    return NODE_KINDS[this.kinds.at(node)] as NodeKind;
  }

  /** The node of the file that it lies in: itself for a path, and -1 if there is none. */
  file(node: number): number {
    return this.files.at(node);
  }

  path(node: number): string {
    return this.other(node)?.source_path ?? this.key(this.file(node));
  }

  id(node: number): string {
    const other = this.other(node);
    if (other) return other.node_id;
    const [kind, path] = [this.kind(node), this.path(node)];
    if (this.file(node) !== node) return nodeId(kind, path, this.key(node));
    return WHOLE_KINDS.includes(kind) ? nodeId(kind, path) : pathId(kind, path);
  }

  /** A definition's dotted name, a document's title, a file's name, or a folder's with a slash. */
  label(node: number): string {
    const other = this.other(node);
    if (other) return other.label;
    const text = this.texts.at(node);
    if (text.includes('\0')) return text.slice(text.indexOf('\0') + 1);
    if (this.file(node) !== node) return text.replace(/#\d+$/, '');
    return this.kind(node) === 'directory' ? `${nameOf(text)}/` : nameOf(text);
  }

  place(node: number): Place {
    const { lineno, end_lineno, page } = this.other(node) ?? {
      lineno: this.lines.at(node) || undefined,
      end_lineno: this.endLines.at(node) || undefined,
    };
    const source_path = this.path(node);
    return page ? { source_path, page } : lineno ? { source_path, lineno, end_lineno } : { source_path };
  }

  /** Whether it is of a test or a change log. These are tied to everything, and say little of how things hang together. */
  isAside(node: number): boolean {
    return node < this.asides.length && this.asides.at(node) === 1;
  }

  isContributed(node: number): boolean {
    return this.other(node)?.contributed === true;
  }

  describe(node: number): MapNode {
    const other = this.other(node);
    return other
      ? { ...other }
      : { node_id: this.id(node), kind: this.kind(node), label: this.label(node), ...this.place(node) };
  }

  atPath(path: string): number | undefined {
    const wanted = Buffer.from(path);
    for (let [low, high] = [0, this.pathNodes.length]; low < high;) {
      const middle = (low + high) >>> 1;
      const order = Buffer.compare(Buffer.from(this.key(this.pathNodes.at(middle))), wanted);
      if (order === 0) return this.pathNodes.at(middle);
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return undefined;
  }

  /** Any id of a file, or of a section or chunk in it, gives the file's node. A stub has none. */
  withId(id: string): number | undefined {
    const kind = KINDS_WITH_PATH.find((one) => isIdOf(one, id));
    if (kind === undefined || this.othersById.has(id)) return this.othersById.get(id);
    const rest = id.slice(prefixOf(kind).length);
    if (WHOLE_KINDS.includes(kind)) return this.atPath(rest);
    // A path may have colons in it, so each place where it could end is tried.
    for (const { index } of [...rest.matchAll(/:/g)].reverse()) {
      const file = this.atPath(rest.slice(0, index));
      if (file === undefined) continue;
      if (!CODE_PART_KINDS.includes(kind)) return file;
      const key = rest.slice(index + 1);
      for (let part = file + 1; part < this.lines.length && this.file(part) === file; part++) {
        if (this.kind(part) === kind && this.key(part) === key) return part;
      }
    }
    return undefined;
  }

  private add(kind: NodeKind, file: number): number {
    this.kinds.push(NODE_KINDS.indexOf(kind));
    this.files.push(file);
    return this.size - 1;
  }

  private other(node: number): MapNode | undefined {
    return node < this.lines.length ? undefined : this.others[node - this.lines.length];
  }

  private key(node: number): string {
    const text = this.texts.at(node);
    return text.includes('\0') ? text.slice(0, text.indexOf('\0')) : text;
  }
}
