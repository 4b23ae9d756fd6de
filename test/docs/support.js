import { readFileSync } from 'node:fs';
import { Sandbox } from '../support/sandbox.js';

export const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));

/** A daemon on these files, with nothing left to do. */
export async function indexed(t, files, ...flags) {
  const box = await new Sandbox(t, files).start(...flags);
  await box.call('wait');
  return box;
}

export const nodesFor = async (box, text, params) => (await box.call('query', { text, ...params })).nodes;
export const bestFor = async (box, text, params) => (await nodesFor(box, text, params))[0];
export const idsOf = (nodes) => nodes.map(({ node_id }) => node_id);

export const HANDBOOK = `---
title: Staff handbook
tags: [policy]
---

# Leave

## Holidays

Everyone gets 28 days of paid holiday 🏖 a year, and up to five of them carry over. See [expenses](expenses.md).

## Illness

If you are unwell, ring your manager before nine. A doctor's note is needed from the fourth day.

# Office

The door code is 4711.
`;
export const EXPENSES = '# Expenses\n\nKeep every receipt. Train fares are paid back at the end of the month.\n';
