import type { IndexedChunk, IndexedDocument } from '../graph/indexed-document.js';
import { chunkIdOf } from '../store/documents.js';
import type { Store } from '../store/store.js';

/** About as much as FTS5 takes in one slice of time. A row counts for this much more than its text. */
const CHARACTERS_A_TRANSACTION = 250_000;
const ROW_COST = 200;
const CHUNKS_A_SWEEP = 500;

export interface NewDocument {
  /** Its reader and digest. */
  source: string;
  document: IndexedDocument;
  /** Hears of each chunk, inside the transaction that stores it. */
  onChunk(id: number, chunk: IndexedChunk): void;
}

/** Writes and deletes documents in transactions short enough for the event loop. */
export class DocumentWriter {
  /** Written, or being written, and not yet given to their files. */
  private readonly held = new Set<number>();

  constructor(private readonly store: Store) {}

  /**
   * Stores those that are not there yet, and then runs `attach` in a transaction.
   * @param pause comes before each transaction
   */
  async write(incoming: NewDocument[], attach: () => void, pause: () => Promise<void>): Promise<void> {
    const own: number[] = [];
    const { wipes } = this.store;
    const rows = this.rowsOf(incoming, own);
    try {
      for (let done = false; !done;) {
        await pause();
        if (this.store.wipes !== wipes) return;
        this.store.transaction(() => {
          for (let spent = 0; spent < CHARACTERS_A_TRANSACTION && !done;) {
            const row = rows.next();
            if (row.done) done = true;
            else spent += row.value + ROW_COST;
          }
          if (done) attach();
        });
      }
    } finally {
      for (const id of own) this.held.delete(id);
    }
  }

  get hasReleased(): boolean {
    return this.sweepable(1).length > 0;
  }

  /** Deletes some of what no file has any more. */
  sweep(): void {
    const { documents, passageVectors } = this.store;
    let room = CHUNKS_A_SWEEP;
    for (const id of this.sweepable(CHUNKS_A_SWEEP)) {
      const gone = documents.sweep(id, room);
      for (const chunk of gone) {
        passageVectors.keys.release(chunk);
        passageVectors.pending.remove(chunk.id);
      }
      if ((room -= gone.length) <= 0) return;
    }
  }

  private sweepable(limit: number): number[] {
    return this.store.documents.released(limit + this.held.size).filter((id) => !this.held.has(id));
  }

  /** Writes a row at each step, and yields how much text it had. */
  private *rowsOf(incoming: NewDocument[], own: number[]): Generator<number, void> {
    const { documents, codeFiles } = this.store;
    for (const one of incoming) {
      const { source, document } = one;
      const known = documents.from(source);
      const id = known ?? documents.begin(document);
      own.push(id);
      this.held.add(id);
      if (known !== undefined) continue;
      for (const [ordinal, section] of document.sections.entries()) {
        documents.addSection(id, ordinal, section);
        yield 0;
      }
      for (const [ordinal, chunk] of document.chunks.entries()) {
        documents.addChunk(chunkIdOf(id, ordinal), chunk);
        one.onChunk(chunkIdOf(id, ordinal), chunk);
        yield chunk.words.length;
      }
      if (document.code) codeFiles.addFacts(id, document.code);
      // Another batch may have had a copy of the same file.
      if (documents.from(source) === undefined) documents.finish(id, source);
    }
  }
}
