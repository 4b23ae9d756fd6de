import * as z from 'zod';
import { sketchCalls } from '../../analysis/code/call-sketch.js';
import { withCodeMap } from '../../analysis/code/kept-map.js';
import { catchUpCode } from '../../sync/barrier.js';
import { codeFreshness, pathFilter } from '../code-command.js';
import { type Command, flag, text } from '../command.js';

export const viewCalls: Command<'view.calls'> = {
  params: z.object({ path: text(4096).optional(), focus: text(8192).optional(), tests: flag }),
  async run(host, { path = '', focus, tests = false }) {
    await catchUpCode(host);
    const { index } = host;
    const [fresh, isWanted] = [codeFreshness(index), pathFilter(index, [path])];
    const subject = focus === undefined ? undefined : index.store.codeGraph.withId(focus);
    if (focus !== undefined && !subject) fresh.notes.push(`${focus} is not in the code.`);
    const sketch = await withCodeMap(index.store, (map) =>
      sketchCalls(map, { withTests: tests, isWanted, focus: subject && map.nodeWithId(subject.id) }),
    );
    return { ...sketch, ...fresh };
  },
};
