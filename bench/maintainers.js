import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import picomatch from 'picomatch';

/** Each section of the kernel's MAINTAINERS as a question: its title, answered by any path that its `F:` lines cover. */
export function maintainerCases(tree) {
  const sections = readFileSync(join(tree, 'MAINTAINERS'), 'utf8').split('\n\n');
  return sections.flatMap((section) => {
    const [title, ...lines] = section.trim().split('\n');
    const patterns = lines.flatMap((line) => /^F:\s+(\S+?)\/?$/.exec(line)?.[1] ?? []);
    if (patterns.length === 0 || patterns.includes('*')) return [];
    const covers = picomatch(
      patterns.flatMap((pattern) => (pattern.endsWith('*') ? [pattern] : [pattern, `${pattern}/**`])),
      { dot: true },
    );
    return [{ question: title.toLowerCase(), isRight: (path) => covers(path) }];
  });
}
