import { CONFIDENCE_SCORES, CONFIDENCES } from '../graph/code.js';
import { isIdOf } from '../graph/ids.js';
import type { GraphEdge, GraphNode } from '../graph/types.js';
import { CodeRows } from './code-rows.js';
import { CodeTies } from './code-ties.js';
import { type Connection, IN_LIST, type SqlValue } from './connection.js';

const COLUMNS =
  'id, node_id, kind, name, qualname, source_path, size_bytes, metadata, lineno, end_lineno, signature, docstring';

type NodeRow = Record<keyof GraphNode, SqlValue> & { id: number; metadata: string };
type EdgeRow = Pick<GraphEdge, 'source_id' | 'target_id' | 'relation'> & { confidence: number; lines: string | null };

/** A node of code, and its row in `symbols`. */
export interface CodeNode {
  id: number;
  node: GraphNode;
}

function nodeOf({ id, metadata, ...row }: NodeRow): CodeNode {
  const present = Object.entries(row).filter(([key, value]) => value !== null && (value !== '' || key !== 'docstring'));
  return { id, node: { ...Object.fromEntries(present), metadata: JSON.parse(metadata) as unknown } as GraphNode };
}

function edgeOf({ confidence: rank, lines, ...ends }: EdgeRow): GraphEdge {
  const confidence = CONFIDENCES[rank] ?? 'AMBIGUOUS';
  const where = lines === null ? {} : { lines: JSON.parse(lines) as number[] };
  return { ...ends, confidence, confidence_score: CONFIDENCE_SCORES[confidence], ...where };
}

/** Code as nodes and edges. Lists are sorted by path and line, or by id. */
export class CodeGraph {
  readonly ties: CodeTies;
  readonly rows: CodeRows;

  constructor(private readonly sql: Connection) {
    this.ties = new CodeTies(sql);
    this.rows = new CodeRows(sql);
  }

  nodes(ids: number[]): CodeNode[] {
    return this.nodesWhere(`id ${IN_LIST}`, JSON.stringify(ids));
  }

  nodesOf(entryId: number): CodeNode[] {
    return this.nodesWhere('entry_id = ?', entryId);
  }

  /** Private definitions, modules and stubs too. In no order, as a name may have any number. */
  idsNamed(name: string): number[] {
    return this.sql.column(`SELECT id FROM symbols WHERE name = ? AND kind <> 'rationale'`, name);
  }

  /** The next distinct names between two, in order. */
  namesBetween(after: string, before: string, limit: number): string[] {
    const select = 'SELECT DISTINCT name FROM symbols WHERE name > ? AND name < ? ORDER BY name LIMIT ?';
    return this.sql.column(select, after, before, limit);
  }

  /** What a symbol lies in, or is a method of. */
  parentId(id: number): number | undefined {
    return this.sql.column<number | null>('SELECT parent FROM symbols WHERE id = ?', id)[0] ?? undefined;
  }

  parentOf(id: number): CodeNode | undefined {
    return this.nodes([this.parentId(id) ?? 0])[0];
  }

  /** The definitions and rationale directly in a symbol, in the order of the text. With names, only those. */
  childIds(id: number, names?: string[]): number[] {
    return this.sql.column(
      `SELECT id FROM symbols WHERE entry_id = (SELECT entry_id FROM symbols WHERE id = ?) AND parent = ?
       ${names ? `AND +name ${IN_LIST}` : ''} ORDER BY line, ordinal`,
      ...[id, id, ...(names ? [JSON.stringify(names)] : [])],
    );
  }

  stubIds(): number[] {
    return this.sql.column('SELECT id FROM symbols WHERE entry_id IS NULL');
  }

  withId(nodeId: string): CodeNode | undefined {
    const rest = nodeId.slice(nodeId.indexOf(':') + 1);
    if (isIdOf('symbol', nodeId))
      return this.nodesWhere('id = (SELECT id FROM symbols WHERE qualname = ? AND entry_id IS NULL)', rest)[0];
    // A path may have colons in it, so each place where it could end is tried.
    const paths = [rest, ...[...rest.matchAll(/:/g)].map(({ index }) => rest.slice(0, index))];
    return this.nodesWhere(
      `entry_id IN (SELECT id FROM entries WHERE path ${IN_LIST}) AND node_id = ?`,
      JSON.stringify(paths),
      nodeId,
    )[0];
  }

  /** The innermost definition that holds a line, or else the module. */
  at(entryId: number, line: number): CodeNode | undefined {
    return this.nodes(this.idsAround(entryId, line).slice(-1))[0];
  }

  /** All that hold a line, outermost first. */
  idsAround(entryId: number, line: number): number[] {
    const holding = 'ordinal >= -1 AND (ordinal = -1 OR ? BETWEEN line AND end_line)';
    return this.sql.column(`SELECT id FROM symbols WHERE entry_id = ? AND ${holding} ORDER BY ordinal`, entryId, line);
  }

  /** The edges that begin in a file. */
  edgesOf(entryId: number): GraphEdge[] {
    return [
      ...this.structure('entry_id = ?', entryId),
      ...this.links(`entry_id = ? AND relation <> 'RESOLVES_TO'`, entryId),
    ];
  }

  stubEdges(ids: number[]): GraphEdge[] {
    return this.links(`relation = 'RESOLVES_TO' AND source ${IN_LIST}`, JSON.stringify(ids));
  }

  /** A symbol's edges, in and out. */
  edgesAt(id: number): GraphEdge[] {
    const [entryId = null] = this.sql.column<number | null>('SELECT entry_id FROM symbols WHERE id = ?', id);
    const outward =
      entryId === null
        ? this.links(`relation = 'RESOLVES_TO' AND source = ?`, id)
        : this.links('entry_id = ? AND source = ?', entryId, id);
    return [...this.structureAt(id), ...outward, ...this.links('target = ? AND source <> target', id)];
  }

  /** A symbol's edges to what holds it, and to what it holds. */
  structureAt(id: number): GraphEdge[] {
    return this.structure('entry_id = (SELECT entry_id FROM symbols WHERE id = ?) AND ? IN (id, parent)', id, id);
  }

  private nodesWhere(condition: string, ...values: SqlValue[]): CodeNode[] {
    const select = `SELECT ${COLUMNS} FROM code_nodes WHERE ${condition} ORDER BY source_path, lineno, node_id`;
    return this.sql.rows<NodeRow>(select, ...values).map(nodeOf);
  }

  private structure(condition: string, ...values: SqlValue[]): GraphEdge[] {
    const select = `SELECT source_id, target_id, relation, 0 AS confidence, NULL AS lines FROM code_structure WHERE ${condition} ORDER BY 1, 2`;
    return this.sql.rows<EdgeRow>(select, ...values).map(edgeOf);
  }

  private links(condition: string, ...values: SqlValue[]): GraphEdge[] {
    const select = `SELECT source_id, target_id, relation, min(confidence) AS confidence,
      iif(relation = 'RESOLVES_TO', NULL, lines) AS lines FROM code_links WHERE ${condition} GROUP BY 1, 2, 3`;
    return this.sql.rows<EdgeRow>(select, ...values).map(edgeOf);
  }
}
