// Blanks, outside the bodies of C++ and Objective-C, the macros that stand where the grammar has no room for a name.
import type { Canvas } from './canvas.js';
import { Statements } from './statements.js';

const LONGEST_HEAD = 3000;
const ARGUMENTS = String.raw`(?:\s*\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))`;
const NAME = String.raw`(?:_*[A-Z][A-Z\d_]{2,}|__[a-z]\w*)\b`;
const MACRO = `\\b${NAME}${ARGUMENTS}?`;
const SPECIFIER = '(?:static|inline|virtual|extern|explicit|constexpr|friend|typedef|const|unsigned|signed)';
const BEGINNING = String.raw`(?:^|\b(?:public|private|protected):|@end|>|""|\b${SPECIFIER})`;
const SCOPE = /\b(?:namespace|class|struct|union)\b(?:[^()=]|\([^()]*\)(?=\s*\w+\s*(?::|final|$)))*$|\bextern\s*""\s*$/;

/** The first group is kept, and the second blanked. */
const RULES = [
  // class EXPORT Name
  String.raw`(\b(?:class|struct|union|enum)\s+)((?:${MACRO}\s+)+)(?=(?!final\b)\w+[\w\s]*(?:[:<]|\{$))`,
  // A line to itself: Q_OBJECT, NS_ASSUME_NONNULL_BEGIN, DECLARE_THING(x)
  String.raw`((?:^|:|@end|@interface.*|@implementation.*)\s*)((?:(?=\w*_)${MACRO}[ \t\r]*\n\s*)+)(?=[\w@~+-]|$)`,
  // EXPORT Type name
  String.raw`(${BEGINNING}\s*)((?:${MACRO}\s+)+)(?=@|~|(?!const\b)\w[\w:]*(?:<[^;]*>)?[\s*&]+[A-Za-z_]|const\s+\w[\w:]*[\s*&<]+\w)`,
  // int WINAPI name(
  String.raw`(\b(?!${SPECIFIER}\b|operator\b|class\b|struct\b|typename\b)\w+[\s*&]+)(${NAME})(?=\s+[\w:]+\s*\()`,
  // void lock() const REQUIRES(mutex)
  String.raw`(\)\s*(?:(?:const|noexcept|override|final)\s+)*)((?:(?=\w*[_(])${MACRO}\s*)+)(?=(?:const|override|final)\b|[;{:=])`,
  // int count GUARDED_BY(mutex); - (id)init NS_UNAVAILABLE;
  String.raw`((?:\b(?!${SPECIFIER}\b)\w+[\s*&>]+(?:const\s+)?|\)\s*)[a-z_]\w*\s+)((?:(?=\w*_)${MACRO}\s*)+)(?=[;{]|= )`,
  // public slots:
  String.raw`(\b(?:public|private|protected)\s+)(slots|Q_SLOTS)(?=\s*:)`,
  String.raw`(^\s*)((?:signals|Q_SIGNALS)\s*:)`,
].map((rule) => new RegExp(rule, 'g'));
const ENUM_MACRO = /\btypedef\s+(?:NS|CF)_(?:\w+_)?(?:ENUM|OPTIONS)\s*\([^(),]*,\s*(\w+)\s*\)/;

const blanked = (text: string): string => text.replace(/[^\n]/g, ' ');

function tidied(head: string): string {
  const enumerated = head.replace(ENUM_MACRO, (all, name: string) => {
    const at = all.lastIndexOf(name);
    return `enum${blanked(all.slice(4, at))}${name}${blanked(all.slice(at + name.length))}`;
  });
  return RULES.reduce(
    (text, rule) => text.replace(rule, (_, kept: string, macros: string) => kept + blanked(macros)),
    enumerated,
  );
}

export function tidy(canvas: Canvas): void {
  const { original: code } = canvas;
  const isScope = (head: string): boolean => {
    const end = head.trimEnd().slice(-LONGEST_HEAD);
    return SCOPE.test(end.replace(/\btemplate\s*<[^{]*?>(?=\s*(?:class|struct|union)\b)/, '')) && !/\benum\b/.test(end);
  };
  let covered = 0;
  const tidyPart = (start: number, end: number): void => {
    const part = code.slice(start, end);
    // Masked comments are long runs of spaces, over which the rules would backtrack.
    const head = part.trimStart();
    if (head.length < LONGEST_HEAD && /[A-Z]{2}|__|s\s*:/.test(head)) canvas.write(end - head.length, tidied(head));
  };
  for (const { start, end, close } of new Statements(code).all(isScope)) {
    // Before a closing brace, and at the end of the file, a macro may stand with no semicolon.
    if (start > covered) tidyPart(covered, code.indexOf('}', covered));
    tidyPart(start, end + 1);
    covered = (close ?? end) + 1;
  }
  tidyPart(covered, code.length);
}
