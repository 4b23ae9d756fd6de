/** The words that standard libraries make their methods of. */
const ORDINARY = new Set(
  `a add all and any append apply array as async at back begin bool boolean buffer by byte bytes call cast char chars
  check class clear clone close code collect column compare contains context copy count create current data date debug
  default delete describe description dictionary dir directory double drop dup each element else empty encode decode end
  ends entry equal equals err error exists field file filter find first flat float flush fold for format from front get
  has hash header host i id if in index indexed info init input insert instance int integer into invoke is item items
  iter iterator join key keys kind last left len length let line lines list load lock log long lower map match matches
  max message method min move mut name new next nil none not null number object of off ok on open option or out output
  parent parse path pop position prefix print property ptr push put range raw read reader reduce ref remove replace
  request reset resize response result reverse right run s send set size slice some sort sorted source split start
  starts state status str stream string sub suffix take text then time to trim try type unlock unwrap up update upper
  uri url use valid value values vec wait when while with write writer case cancel
  respond responds selector zone present absent`.split(/\s+/),
);

const wordsOf = (name: string): string[] =>
  name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+/gu)?.map((word) => word.toLowerCase()) ?? [];

/** Whether a library is unlikely to have the name too. Only then does it say what an unknown receiver is. */
export function isDistinctive(name: string, leastWords = 2): boolean {
  const words = wordsOf(name);
  return words.length >= leastWords && words.some((word) => !ORDINARY.has(word));
}
