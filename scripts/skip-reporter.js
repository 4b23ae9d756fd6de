// Ends a run with the tests that were skipped, by reason. With FTREEKG_TEST_ALL, one that an install would cure fails it.
import { BEYOND_INSTALL } from '../test/support/programs.js';

export default async function* reportSkips(events) {
  const byReason = new Map();
  for await (const { type, data } of events) {
    const excuse = type === 'test:pass' || type === 'test:fail' ? (data.skip ?? data.todo) : undefined;
    if (excuse === undefined || excuse === false) continue;
    const reason = typeof excuse === 'string' && excuse ? excuse : 'no reason is given';
    byReason.set(reason, [...(byReason.get(reason) ?? []), data.name]);
  }
  for (const [reason, names] of byReason) yield `\nSkipped: ${reason}\n${names.map((name) => `  ${name}\n`).join('')}`;
  const curable = [...byReason.keys()].filter((reason) => !reason.endsWith(BEYOND_INSTALL));
  if (!process.env.FTREEKG_TEST_ALL || curable.length === 0) return;
  process.exitCode = 1;
  yield `\nFTREEKG_TEST_ALL is set, so these fail the run:\n${curable.map((reason) => `  ${reason}\n`).join('')}`;
}
