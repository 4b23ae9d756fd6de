import { posix } from 'node:path';
import { unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import type { ByteSource } from '../../extractor.js';
import { Damage, hasSignature } from '../../media/bytes.js';
import { EMPTY_FILE } from '../../media/problems.js';
import { decodeXml } from '../../media/text.js';
import { MAX_OFFICE_BYTES, MAX_UNPACKED_BYTES } from '../formats.js';
import { tooLarge } from '../limits.js';

/** Both a file with a password and one from Office 2003 are compound files, not zips. */
const COMPOUND_FILE = '\xd0\xcf\x11\xe0';
/** Parts that can be large and hold none of the text. */
const NEVER_READ = /(^|\/)(media|embeddings|pivotcache|theme|charts|drawings|customxml|externallinks)\/|calcchain/;

export type Attributes = Record<string, string | undefined>;

/** Names come without their prefixes, which differ between programs. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

export interface Relationship {
  /** The last word of its type, such as `styles`. */
  type: string;
  /** A part's name, or an address as written. */
  target: string;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The XML parts of a Word or Excel file. Everything that is wrong with it is thrown as `Damage`. */
export class OfficePackage {
  readonly mainPart: string;
  private readonly parts = new Map<string, Uint8Array>();

  constructor(
    bytes: ByteSource,
    private readonly kind: 'Word document' | 'Excel workbook',
  ) {
    if (bytes.size === 0) throw new Damage(EMPTY_FILE);
    if (bytes.size > MAX_OFFICE_BYTES) throw new Damage(tooLarge(MAX_OFFICE_BYTES));
    const head = bytes.read(0, 4);
    if (hasSignature(head, COMPOUND_FILE)) {
      const locked = bytes.read(0, bytes.size).includes('EncryptedPackage', 0, 'utf16le');
      throw new Damage(`the ${kind} is ${locked ? 'encrypted and needs a password' : 'in the format of Office 2003'}`);
    }
    if (!hasSignature(head, 'PK')) throw this.wrongKind();
    this.unpack(bytes.read(0, bytes.size));
    const main = this.related('', 'officeDocument');
    if (!main) throw this.wrongKind();
    this.mainPart = main;
  }

  wrongKind(): Damage {
    return new Damage(`the content is not ${this.kind === 'Word document' ? 'a' : 'an'} ${this.kind}`);
  }

  damaged(): Damage {
    return new Damage(`the ${this.kind} is damaged`);
  }

  /** Says whether the part is there. */
  visit(part: string | undefined, visitor: XmlVisitor): boolean {
    const data = part === undefined ? undefined : this.parts.get(part.toLowerCase());
    if (!data) return false;
    const parser = new SaxesParser({ position: false, xmlns: false });
    parser.on('opentag', ({ name, attributes }) => {
      const local: Attributes = {};
      for (const key in attributes) local[localName(key)] = attributes[key];
      visitor.open?.(localName(name), local);
    });
    parser.on('closetag', ({ name }) => visitor.close?.(localName(name)));
    parser.on('text', (text) => visitor.text?.(text));
    parser.on('cdata', (text) => visitor.text?.(text));
    try {
      parser.write(decodeXml(Buffer.from(data.buffer, data.byteOffset, data.length))).close();
    } catch (error) {
      throw error instanceof Damage ? error : this.damaged();
    }
    return true;
  }

  /** By id. Those of the package itself belong to the part `''`. */
  relationships(part: string): Map<string, Relationship> {
    const folder = posix.dirname(part);
    const found = new Map<string, Relationship>();
    this.visit(posix.join(folder, '_rels', `${posix.basename(part)}.rels`), {
      open(_name, { Id, Type = '', Target, TargetMode }) {
        if (!Id || !Target) return;
        const target = TargetMode === 'External' ? Target : posix.resolve('/', folder, Target).slice(1);
        found.set(Id, { type: posix.basename(Type), target });
      },
    });
    return found;
  }

  related(part: string, type: string): string | undefined {
    return [...this.relationships(part).values()].find((relationship) => relationship.type === type)?.target;
  }

  properties(): { title?: string; tags: string[] } {
    const values = new Map<string, string>();
    let field = '';
    this.visit(this.related('', 'core-properties'), {
      open: (name) => (field = name),
      close: () => (field = ''),
      text: (text) => values.set(field, text),
    });
    return { title: values.get('title'), tags: values.get('keywords')?.split(/[,;]/) ?? [] };
  }

  private unpack(zip: Buffer): void {
    const partName = (name: string): string => name.replaceAll('\\', '/').toLowerCase();
    const isRead = (name: string): boolean => /\.(xml|rels)$/.test(partName(name)) && !NEVER_READ.test(partName(name));
    let unpacked = 0;
    try {
      // An entry is never unpacked past the size that it declares, so these sizes bound the memory.
      const entries = unzipSync(zip, {
        filter({ name, size, originalSize }) {
          if (isRead(name)) unpacked += Math.max(size, originalSize);
          if (unpacked > MAX_UNPACKED_BYTES) throw new Damage(tooLarge(MAX_UNPACKED_BYTES, 'unpacked, the file is'));
          return isRead(name);
        },
      });
      for (const [name, data] of Object.entries(entries)) this.parts.set(partName(name), data);
    } catch (error) {
      throw error instanceof Damage ? error : this.damaged();
    }
  }
}

/** A relationship's address. Word and Excel write paths with backslashes. */
export function addressOf(relationship: Relationship | undefined, anchor?: string): string {
  const target = relationship?.target.replaceAll('\\', '/') ?? '';
  return target && anchor ? `${target}#${anchor}` : target;
}
