import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** A file that the build put in `dist`. The package's own name finds that from the sources and from a bundle alike. */
export function readShipped(path: string): Buffer {
  const root = dirname(createRequire(`${import.meta.dirname}/`).resolve('ftreekg/package.json'));
  return readFileSync(join(root, 'dist', path));
}
