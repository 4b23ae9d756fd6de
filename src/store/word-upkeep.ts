import type { Connection } from './connection.js';

const TABLES = ['words', 'name_trigrams', 'prose_words', 'plain_words', 'code_needs'];
/** FTS5's own figure: the percentage of deleted rows at which a segment is written again without them. */
const PURGE_AT = 10;
const PAGES_A_STEP = 50;
/** The most that FTS5 allows, so that a merge which is asked for purges and does little else. */
const SEGMENTS_TO_MERGE = 16;

const command = (table: string, name: string, value: number): string =>
  `INSERT INTO ${table} (${table}, rank) VALUES ('${name}', ${value});`;

/** Left on, purging rewrites the whole index inside the commits of a large move or deletion, again and again. */
export const POSTPONE_PURGES = TABLES.map((table) => command(table, 'deletemerge', 0)).join('\n');

/** Does a little of the postponed purging. Returns whether there may be more. */
export function purgeWords(sql: Connection): boolean {
  const changes = (): number => sql.count('SELECT total_changes()');
  return TABLES.some((table) => {
    sql.run(command(table, 'deletemerge', PURGE_AT));
    sql.run(command(table, 'usermerge', SEGMENTS_TO_MERGE));
    const before = changes();
    sql.run(command(table, 'merge', PAGES_A_STEP));
    // The command itself counts as one.
    const didWork = changes() - before > 1;
    sql.run(command(table, 'deletemerge', 0));
    return didWork;
  });
}
