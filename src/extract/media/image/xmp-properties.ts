import { SaxesParser, type SaxesTagNS } from 'saxes';

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const MAX_DEPTH = 64;
const MAX_ERRORS = 100;

/** A file may choose any prefix, so properties are named by these. */
const NAMESPACES = {
  rdf: RDF,
  dc: 'http://purl.org/dc/elements/1.1/',
  xmp: 'http://ns.adobe.com/xap/1.0/',
  tiff: 'http://ns.adobe.com/tiff/1.0/',
  exif: 'http://ns.adobe.com/exif/1.0/',
  exifEX: 'http://cipa.jp/exif/1.0/',
  aux: 'http://ns.adobe.com/exif/1.0/aux/',
  photoshop: 'http://ns.adobe.com/photoshop/1.0/',
};
const PREFIXES = new Map(Object.entries(NAMESPACES).map(([prefix, uri]) => [uri, prefix]));

export interface XmpProperties {
  /** By `prefix:name`. A list gives its items; of translations, the default comes first. */
  values: Map<string, string[]>;
  isXmp: boolean;
  wellFormed: boolean;
}

/** Only the file's own properties: nested descriptions are about other things, such as a face or a placed image. */
export function parseXmp(xml: string): XmpProperties {
  const values = new Map<string, string[]>();
  let isXmp = false;
  let errors = 0;
  // The open elements from rdf:RDF down: RDF, Description, property, list, item.
  const open: SaxesTagNS[] = [];
  let depth = 0;
  let content = '';

  const add = ({ uri, local }: { uri: string; local: string }, value: string, isDefault = false): void => {
    const prefix = PREFIXES.get(uri);
    if (!prefix || !value.trim()) return;
    const name = `${prefix}:${local}`;
    const list = values.get(name) ?? [];
    if (isDefault && list.length) list[0] = value;
    else list.push(value);
    values.set(name, list);
  };

  const parser = new SaxesParser({ xmlns: true, position: false, additionalNamespaces: NAMESPACES });
  parser.on('error', (error) => {
    if (++errors > MAX_ERRORS) throw error;
  });
  parser.on('text', (piece) => (content += piece));
  parser.on('cdata', (piece) => (content += piece));
  parser.on('opentag', (tag) => {
    if (++depth > MAX_DEPTH) throw new Error('XMP is nested too deeply');
    content = '';
    if (open.length === 0 && !(tag.uri === RDF && tag.local === 'RDF')) return;
    isXmp = true;
    if (open.push(tag) === 2) for (const attribute of Object.values(tag.attributes)) add(attribute, attribute.value);
  });
  parser.on('closetag', () => {
    const [, , property, list, item] = open;
    if (property && open.length === 3) add(property, content);
    if (property && open.length === 5 && list?.uri === RDF && item?.local === 'li') {
      add(property, content, list.local === 'Alt' && item.attributes['xml:lang']?.value === 'x-default');
    }
    open.pop();
    depth--;
    content = '';
  });
  try {
    parser.write(withoutPadding(xml)).close();
  } catch {
    errors++;
  }
  return { values, isXmp, wellFormed: errors === 0 };
}

/** Writers leave kilobytes of spaces, a wrapper and sometimes stray bytes around the document. */
function withoutPadding(xml: string): string {
  const trailer = xml.lastIndexOf('<?xpacket end');
  const end = trailer < 0 ? xml.lastIndexOf('>') + 1 : trailer;
  return xml
    .slice(Math.max(0, xml.indexOf('<')), end)
    .replace(/^<\?xpacket[^>]*>/, '')
    .trim();
}
