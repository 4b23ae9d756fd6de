// Counts as people write them.

const SPELT: Record<string, number> = {
  ...{ one: 1, two: 2, three: 3, four: 4, five: 5, six: 6, seven: 7, eight: 8, nine: 9, ten: 10, eleven: 11 },
  ...{ twelve: 12, fourteen: 14, fifteen: 15, twenty: 20, thirty: 30, forty: 40, fifty: 50, sixty: 60, ninety: 90 },
  ...{ hundred: 100, 'couple of': 2, few: 3 },
};

/** The alternatives of a regular expression. */
export const NUMBER = `\\d{1,6}|${Object.keys(SPELT).join('|')}`;

/** The value of a match of NUMBER. "a", "an" and nothing at all are 1. */
export const numberOf = (text = 'one'): number =>
  /^\d/.test(text) ? Number(text) : (SPELT[text.replace(/^a /, '')] ?? 1);
