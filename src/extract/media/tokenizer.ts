import { AbstractTokenizer, EndOfStreamError, type IRandomAccessTokenizer, type IReadChunkOptions } from 'strtok3';
import type { ByteSource } from '../extractor.js';

/** Lets music-metadata read from a ByteSource. */
export class SourceTokenizer extends AbstractTokenizer implements IRandomAccessTokenizer {
  readonly fileInfo: { size: number };

  constructor(private readonly bytes: ByteSource) {
    super();
    this.fileInfo = { size: bytes.size };
  }

  supportsRandomAccess(): boolean {
    return true;
  }

  setPosition(position: number): void {
    this.position = position;
  }

  async readBuffer(target: Uint8Array, options?: IReadChunkOptions): Promise<number> {
    const count = await this.peekBuffer(target, options);
    this.position = (options?.position ?? this.position) + count;
    return count;
  }

  peekBuffer(target: Uint8Array, options?: IReadChunkOptions): Promise<number> {
    const { position, length, mayBeLess } = this.normalizeOptions(target, options);
    const found = this.bytes.read(position, length);
    if (found.length < length && !mayBeLess) return Promise.reject(new EndOfStreamError());
    target.set(found);
    return Promise.resolve(found.length);
  }
}
