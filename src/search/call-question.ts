// "Who calls parse?" Every word must be accounted for, or the question is an ordinary one.

export interface CallQuestion {
  command: 'callers' | 'callees';
  name: string;
  place?: string;
}

const LONGEST = 600;
const NAME = '(?:the )?(?:(?:function|method|class|constructor) )?([^ ]+?)(?: (?:function|method|class))?';
const WHO = '(?:who|what|(?:what|which) (?:functions?|methods?|code))';
const LIST = '(?:(?:list|show|show me|find|(?:what|who) are) )?(?:all )?(?:the )?';
const PLACE = '(?: (?:in|under|from|within) ([^ ]+))?';
const FORMS: [CallQuestion['command'], string][] = [
  ['callers', `${WHO} (?:calls?|invokes?|is calling) ${NAME}`],
  ['callers', `${LIST}(?:callers of|calls to|call sites of|functions that call) ${NAME}`],
  ['callers', `where is ${NAME} (?:called|invoked)(?: from)?`],
  ['callees', `${WHO} does ${NAME} (?:call|invoke)`],
  ['callees', `${LIST}(?:callees of|calls from|functions called by) ${NAME}`],
  ['callees', `${WHO} (?:is|are|gets?) called by ${NAME}`],
];
const PATTERNS = FORMS.map(([command, form]) => [command, new RegExp(`^${form}${PLACE}$`, 'i')] as const);

export function readCallQuestion(text: string): CallQuestion | undefined {
  if (text.length > LONGEST) return undefined;
  const question = text
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/ ?[?.]$/, '');
  for (const [command, pattern] of PATTERNS) {
    const [, name, place] = pattern.exec(question) ?? [];
    if (name) return { command, name: name.replace(/^(["'`])(.+)\1$/, '$2'), place };
  }
  return undefined;
}
