import type { OfficePackage } from './package.js';

const DAY_SECONDS = 86_400;
const LAST_DAY = 2_958_465;

/** The formats that a workbook uses without spelling them out, as far as they are not plain numbers. */
function builtInFormat(id: number): string {
  if (id === 9 || id === 10) return '%';
  if (id === 46) return '[h]:mm';
  if ((id >= 18 && id <= 21) || id === 32 || id === 33 || id === 45 || id === 47) return 'h:mm';
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'y' : '';
}

/** Gives a number as its cell's style means it: a date or time in ISO form, a percentage, or the number itself. */
export function numberWriter(file: OfficePackage, from1904: boolean): (value: string, style: number) => string {
  const spelled = new Map<number, string>();
  const formatIds: number[] = [];
  let list = '';
  file.visit(file.related(file.mainPart, 'styles'), {
    open(name, { numFmtId, formatCode = '' }) {
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) list = name;
      else if (name === 'numFmt' && list === 'numFmts') spelled.set(Number(numFmtId), formatCode);
      else if (name === 'xf' && list === 'cellXfs') formatIds.push(Number(numFmtId));
    },
  });
  // Without quoted text, colours and currencies, whose letters mean nothing.
  const codes = formatIds.map((id) =>
    (spelled.get(id) ?? builtInFormat(id))
      .slice(0, 255)
      .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, ''),
  );
  return (value, style) => {
    const number = Number(value);
    if (!value || !Number.isFinite(number)) return value;
    const code = codes[style] ?? '';
    if (code.includes('%')) return `${rounded(number * 100)}%`;
    if (/^0{2,}$/.test(code) && /^\d+$/.test(value)) return value.padStart(code.length, '0');
    if (!/[ymdhs]/i.test(code) || number < 0 || number > LAST_DAY) return rounded(number);
    const seconds = Math.round(number * DAY_SECONDS);
    if (code.includes('[')) return clock(seconds);
    const time = clock(seconds % DAY_SECONDS);
    if (!/[yd]/i.test(code) && /[hs]/i.test(code)) return time;
    // Excel counts a 29 February 1900, which never was.
    const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, number < 60 ? 31 : 30);
    const day = new Date(epoch + seconds * 1000).toISOString().slice(0, 10);
    return seconds % DAY_SECONDS ? `${day} ${time}` : day;
  };
}

/** Excel shows 15 digits, which hides the noise of binary fractions. */
function rounded(number: number): string {
  return String(Number.isInteger(number) ? number : Number(number.toPrecision(15)));
}

function clock(seconds: number): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, ...(seconds % 60 ? [seconds % 60] : [])];
  return parts.map((part) => String(part).padStart(2, '0')).join(':');
}
