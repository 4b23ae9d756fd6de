import { absolutePath } from '../base/paths.js';
import { decode, sniff } from '../extract/docs/decode.js';
import { MAX_PLAIN_BYTES, SNIFF_BYTES } from '../extract/docs/formats.js';
import { blankOut, privateKeysIn } from '../extract/docs/private-keys.js';
import { withOpenFile } from '../extract/open-file.js';

/** Reads files of code for one answer, each once, as the index read them: decoded, and with private keys blanked. */
export class SourceTexts {
  private readonly read = new Map<string, Promise<string[]>>();

  constructor(private readonly root: string) {}

  /** Empty for a file that has gone or cannot be read. */
  linesOf(path: string): Promise<string[]> {
    if (!this.read.has(path))
      this.read.set(
        path,
        this.load(path).catch(() => []),
      );
    return this.read.get(path) as Promise<string[]>;
  }

  private async load(path: string): Promise<string[]> {
    const text = await withOpenFile(absolutePath(this.root, path), async ({ bytes }) => {
      const layout = bytes.size <= MAX_PLAIN_BYTES ? sniff(bytes.read(0, SNIFF_BYTES)) : undefined;
      return layout && decode(bytes.read(0, bytes.size), layout);
    });
    return text ? blankOut(text, privateKeysIn(text)).replace(/\n$/, '').split('\n') : [];
  }
}
