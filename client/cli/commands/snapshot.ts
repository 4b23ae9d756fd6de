import { resolve } from 'node:path';
import type { Command } from 'commander';
import { formatCount, localTime, plural, printable } from '../../../src/base/format.js';
import type { ResultOf } from '../../../src/commands/api.js';
import type { Metrics, Snapshot, SnapshotDelta } from '../../../src/graph/history.js';
import { changeLines, shortKey, tally } from '../change-lines.js';
import { examples, show, wholeNumber } from '../program.js';
import { addIndexCommand, Target, type TargetFlags } from '../target.js';
import { remark, styleFor } from '../terminal.js';

const MOST_NAMES = 10;

type Flags = TargetFlags & { snapshotsDir?: string };

const placeOf = ({ snapshotsDir }: Flags): { snapshots_dir?: string } => ({
  snapshots_dir: snapshotsDir && resolve(snapshotsDir),
});
const signed = (count: number): string => `${count < 0 ? '-' : '+'}${formatCount(Math.abs(count))}`;
const figure = (value: Metrics[string] | undefined): string => (typeof value === 'number' ? formatCount(value) : '');
const nameOf = ({ key, label }: Snapshot): string => (label === undefined ? shortKey(key) : printable(label));

function columns(rows: string[][]): string[] {
  const widths = (rows[0] ?? []).map((_, at) => rows.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0));
  return rows.map((row) =>
    row
      .map((cell, at) => cell.padEnd(widths[at] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

function table(rows: string[][]): string[] {
  const [heading = '', ...body] = columns(rows);
  return [styleFor(process.stdout).bold(heading), ...body];
}

/** The largest few of figures by name. */
function breakdown(counts: Record<string, number>, format: (count: number) => string): string {
  const all = Object.entries(counts).sort(([, a], [, b]) => Math.abs(b) - Math.abs(a));
  const shown = all.slice(0, MOST_NAMES).map(([name, count]) => `${printable(name)} ${format(count)}`);
  return [...shown, ...(all.length > MOST_NAMES ? [`${all.length - MOST_NAMES} more`] : [])].join(', ');
}

function listLines({ snapshots }: ResultOf<'snapshot.list'>): string[] {
  const rows = snapshots.map(({ key, timestamp, trigger, label, version, clock, branch, metrics }) => [
    ...[shortKey(key), localTime(timestamp), trigger],
    ...[label ?? (clock === undefined ? version : ''), branch === 'unknown' ? '' : branch].map(printable),
    ...[metrics.total_nodes, metrics.total_files, metrics.total_dirs].map(figure),
  ]);
  return rows.length === 0
    ? []
    : table([['key', 'time', 'trigger', 'label', 'branch', 'nodes', 'files', 'dirs'], ...rows]);
}

function showLines(target: Target, snapshot: ResultOf<'snapshot.show'>): string[] {
  const { key, timestamp, trigger, label, version, branch, metrics, deltas, changes } = snapshot;
  const facts = { key, time: localTime(timestamp), trigger, ...(label ? { label } : { version }), branch };
  const delta = ({ nodes, edges, files_delta, dirs_delta }: SnapshotDelta): string =>
    `nodes ${signed(nodes)}, edges ${signed(edges)}, files ${signed(files_delta)}, dirs ${signed(dirs_delta)}`;
  const rows = [
    ...Object.entries(facts).map((row) => row.map(printable)),
    ...Object.entries(metrics).map(([name, value]) => [
      printable(name),
      typeof value === 'number' ? figure(value) : breakdown(value, formatCount),
    ]),
    ...Object.entries(deltas).flatMap(([name, value]) => (value ? [[name, delta(value)]] : [])),
  ];
  return [
    ...columns(rows),
    ...(changes ? ['', tally(changes, 'since the one before'), ...changeLines(target, changes)] : []),
  ];
}

function diffLines(target: Target, { a, b, metrics_delta, changes, complete }: ResultOf<'snapshot.diff'>): string[] {
  const rows = Object.entries(metrics_delta).map(([name, delta]) => [
    ...[printable(name), figure(a.metrics[name]), figure(b.metrics[name])],
    typeof delta === 'number' ? signed(delta) : breakdown(delta, signed),
  ]);
  const paths = ['', tally(changes, `from ${nameOf(a)} to ${nameOf(b)}`), ...changeLines(target, changes)];
  return [
    ...table([['metric', nameOf(a), nameOf(b), 'difference'], ...rows.filter((row) => row[3])]),
    ...(complete ? paths : []),
  ];
}

function pruneLines({ removed, broken_entries, orphaned_files, dry_run }: ResultOf<'snapshot.prune'>): string[] {
  const lines = [
    ...removed.map((key) => `snapshot       ${shortKey(key)}`),
    ...broken_entries.map((key) => `dead entry     ${shortKey(key)}`),
    ...orphaned_files.map((file) => `unlisted file  ${printable(file)}`),
  ];
  if (lines.length === 0) return ['Nothing to prune.'];
  return [...lines, `${dry_run ? 'Would remove' : 'Removed'} ${plural(lines.length, 'item')}.`];
}

export function addSnapshotCommands(program: Command): void {
  const parent = program.command('snapshot').description('save, list, show, compare and prune snapshots');
  examples(parent, 'ftreekg snapshot save 1.0', 'ftreekg snapshot diff 1.0 latest');
  const add = (usage: string, summary: string, example: string): Command =>
    examples(addIndexCommand(parent, usage, summary), `ftreekg snapshot ${example}`).option(
      '--snapshots-dir <dir>',
      'where the snapshot files are (default: .filetreekg/snapshots)',
    );

  add('save [label]', 'record the state of every path; a label, such as a version, names it', 'save 1.0')
    .option('--branch <name>', 'the branch to record (default: the present one)')
    .option('--tree-hash <key>', "its key (default: HEAD's git tree, if no snapshot has that)")
    .option('--full', "measure a large tree's code too, though that reads its whole graph")
    .action(
      async (label: string | undefined, flags: Flags & { branch?: string; treeHash?: string; full?: boolean }) => {
        const params = { ...placeOf(flags), label, branch: flags.branch, tree_hash: flags.treeHash, full: flags.full };
        show(flags, await new Target(flags).run('snapshot.save', params), ({ key, saved, metrics }) => [
          `${saved ? 'Saved' : 'Nothing has changed since'} snapshot ${shortKey(key)}` +
            `${label ? ` (${printable(label)})` : ''}: ${plural(Number(metrics.total_files), 'file')}.`,
        ]);
      },
    );

  add('list', 'list the snapshots, newest first', 'list --limit 10')
    .option('--limit <n>', 'stop after this many', wholeNumber)
    .option('--branch <name>', 'only those of this branch')
    .action(async (flags: Flags & { limit?: number; branch?: string }) => {
      const { limit, branch } = flags;
      const result = await new Target(flags).run('snapshot.list', { ...placeOf(flags), limit, branch });
      show(flags, result, listLines);
      if (!flags.json && result.snapshots.length === 0) remark('No snapshot. `ftreekg snapshot save` makes one.');
    });

  add('show <key>', 'show one: by key, the start of one, a label or "latest"', 'show latest').action(
    async (key: string, flags: Flags) => {
      const target = new Target(flags);
      show(flags, await target.run('snapshot.show', { ...placeOf(flags), key }), (one) => showLines(target, one));
    },
  );

  add('diff <a> <b>', 'compare two: the metrics of B minus A, and the paths', 'diff 1.0 latest').action(
    async (a: string, b: string, flags: Flags) => {
      const target = new Target(flags);
      show(flags, await target.run('snapshot.diff', { ...placeOf(flags), a, b }), (diff) => diffLines(target, diff));
    },
  );

  add('prune [keys...]', 'remove repeats, dead entries and unlisted files, or the snapshots named', 'prune --dry-run')
    .option('--dry-run', 'only say what would go')
    .action(async (keys: string[], flags: Flags & { dryRun?: boolean }) => {
      const params = { ...placeOf(flags), keys, dry_run: flags.dryRun };
      show(flags, await new Target(flags).run('snapshot.prune', params), pruneLines);
    });
}
