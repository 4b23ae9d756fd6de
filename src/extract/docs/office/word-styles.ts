import type { OfficePackage } from './package.js';

/** The level of the style "Title", which stands above every heading. */
export const TITLE_LEVEL = 0;

/** Word keeps the English names of its own styles whatever its language, but converters do not. */
const HEADING_NAME =
  /^(?:heading|[üu]?berschrift|titre|t[íi]?tulo|titolo|kop|rubrik|overskrift|otsikko|nag[łl]?[óo]?wek|nadpis|заголовок|見出し|标题|標題|제목) ?([1-9])$/i;
const MAX_ANCESTORS = 20;

interface Style {
  name?: string;
  basedOn?: string;
  outline?: string;
}

/** Outline level 0 is a first-level heading, and 9 is body text. */
export function levelOfOutline(outline: string): number | undefined {
  return /^[0-8]$/.test(outline) ? Number(outline) + 1 : undefined;
}

/** From the id of a paragraph style to its heading level, if it has one. */
export function headingLevels(file: OfficePackage): (id: string) => number | undefined {
  const styles = new Map<string, Style>();
  let style: Style = {};
  file.visit(file.related(file.mainPart, 'styles'), {
    open(name, { styleId = '', val }) {
      if (name === 'style') styles.set(styleId, (style = {}));
      else if (name === 'name' || name === 'basedOn') style[name] = val;
      else if (name === 'outlineLvl') style.outline = val;
    },
  });
  return (ownId) => {
    let id: string | undefined = ownId;
    for (let step = 0; id !== undefined && step < MAX_ANCESTORS; step++) {
      const { name = id, basedOn, outline }: Style = styles.get(id) ?? {};
      if (step === 0 && /^title$/i.test(name)) return TITLE_LEVEL;
      const named = HEADING_NAME.exec(name)?.[1];
      if (named) return Number(named);
      if (outline !== undefined) return levelOfOutline(outline);
      id = basedOn;
    }
    return undefined;
  };
}
