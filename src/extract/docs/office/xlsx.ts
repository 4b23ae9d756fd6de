import type { ByteSource } from '../../extractor.js';
import { DraftBuilder } from '../builder.js';
import type { Draft } from '../draft.js';
import { numberWriter } from './cell-formats.js';
import { addressOf, type Attributes, OfficePackage, type XmlVisitor } from './package.js';

/** Empty cells keep their tabs, so that columns line up, but not across a wide gap. */
const MAX_EMPTY_CELLS = 16;

export function readXlsx(bytes: ByteSource): Draft {
  const file = new OfficePackage(bytes, 'Excel workbook');
  const sheets: Attributes[] = [];
  let root: string | undefined;
  let from1904 = false;
  const found = file.visit(file.mainPart, {
    open(name, attributes) {
      root ??= name;
      if (name === 'sheet') sheets.push(attributes);
      else if (name === 'workbookPr') from1904 ||= ['1', 'true'].includes(attributes.date1904 ?? '');
    },
  });
  if (root !== 'workbook') throw found ? file.wrongKind() : file.damaged();

  const strings: string[] = [];
  file.visit(
    file.related(file.mainPart, 'sharedStrings'),
    valueReader('si', { close: (name, value) => name === 'si' && strings.push(value) }),
  );
  const writeNumber = numberWriter(file, from1904);
  const shown = ({ t: type, s: style }: Attributes, value: string): string => {
    if (type === 's') return value && (strings[Number(value)] ?? '');
    if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
    if (type === 'd') return value.replace(/T00:00:00[.0Z]*$/, '').replace('T', ' ');
    return !type || type === 'n' ? writeNumber(value, Number(style ?? 0)) : value;
  };

  const builder = new DraftBuilder();
  const parts = file.relationships(file.mainPart);
  const unread = new Set([...parts.values()].map(({ target }) => target));
  for (const { name = '', id = '' } of sheets) {
    const part = parts.get(id)?.target;
    if (builder.isFull || part === undefined || !unread.delete(part)) continue;
    builder.divide({ sheet: name });
    builder.beginHeading(1);
    builder.write(name);
    builder.endHeading();
    writeSheet(builder, file, part, shown);
  }
  return { ...builder.finish(), ...file.properties() };
}

function writeSheet(
  builder: DraftBuilder,
  file: OfficePackage,
  part: string,
  shown: (cell: Attributes, value: string) => string,
): void {
  const relationships = file.relationships(part);
  const rows = new Map<number, string[]>();
  const addresses = new Map<number, string[]>();
  let cells: string[] = [];
  let cell: Attributes = {};
  let [row, column, lastFilled] = [0, 0, 0];
  const reader = valueReader('c', {
    open(name, attributes) {
      if (name === 'row') {
        row = Number(attributes.r) || row + 1;
        [cells, column, lastFilled] = [[], 0, 0];
      } else if (name === 'c') {
        cell = attributes;
        column = columnOf(attributes.r) || column + 1;
      } else if (name === 'hyperlink') {
        const linked = Number(/\d+/.exec(attributes.ref ?? '')?.[0]);
        addresses.set(linked, [...(addresses.get(linked) ?? []), addressOf(relationships.get(attributes.id ?? ''))]);
      }
    },
    close(name, value) {
      const text = name === 'c' && shown(cell, value);
      if (!text) return;
      const skipped = cells.length ? Math.min(MAX_EMPTY_CELLS, column - lastFilled - 1) : 0;
      for (let count = 0; count < skipped; count++) cells.push('');
      cells.push(text);
      rows.set(row, cells);
      lastFilled = column;
    },
  });
  if (!file.visit(part, reader)) throw file.damaged();
  for (const [number, texts] of rows) {
    if (builder.isFull) return;
    for (const address of addresses.get(number) ?? []) builder.link(address);
    // Cell by cell, since many cells can repeat one long shared string.
    texts.forEach((text, index) => builder.write(index ? `\t${text}` : text));
    builder.gap('\n');
  }
}

/** Gathers the text within each `container`, on one line and without the readings that Japanese cells carry. */
function valueReader(
  container: string,
  visitor: Pick<XmlVisitor, 'open'> & { close(name: string, value: string): unknown },
): XmlVisitor {
  let value = '';
  let [inValue, inReading] = [false, false];
  return {
    open(name, attributes) {
      if (name === container) value = '';
      inReading ||= name === 'rPh';
      inValue = !inReading && (name === 't' || name === 'v');
      visitor.open?.(name, attributes);
    },
    text(text) {
      if (inValue) value += text;
    },
    close(name) {
      inValue = false;
      if (name === 'rPh') inReading = false;
      visitor.close(
        name,
        name === container
          ? unescaped(value)
              .replace(/[\s\p{Cc}]+/gu, ' ')
              .trim()
          : '',
      );
    },
  };
}

function unescaped(value: string): string {
  return value.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** `C7` is in column 3. */
function columnOf(reference = ''): number {
  return [...(/^[A-Z]{1,3}/.exec(reference)?.[0] ?? '')].reduce(
    (sum, letter) => sum * 26 + letter.charCodeAt(0) - 64,
    0,
  );
}
