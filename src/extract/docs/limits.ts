import { formatCount } from '../../base/format.js';
import { MAX_TEXT_CHARACTERS } from './formats.js';

export function tooLarge(limitBytes: number, what = 'the file is'): string {
  return `${what} larger than ${limitBytes / 2 ** 20} MB, so its text is not indexed`;
}

export const TOO_MUCH_TEXT = `only the first ${formatCount(MAX_TEXT_CHARACTERS)} characters are indexed`;
