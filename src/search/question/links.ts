// The words that hold a request together and say nothing of their own.
import { wordSet } from './tokens.js';

export const DETERMINERS = wordSet('a an the my our his her their your all any every each some those these');
export const CONJUNCTIONS = wordSet('and or nor');
export const EXCEPTIONS = wordSet('except excluding exclude besides minus');
export const NEGATIONS = wordSet(
  `${[...EXCEPTIONS].join(' ')} not non never without outside neither ` +
    "weren't aren't wasn't isn't didn't don't haven't hasn't",
);
export const TAKING_VERBS = wordSet(
  'taken take took shot shoot captured capture photographed photograph snapped recorded filmed released',
);
export const CHANGING_VERBS = wordSet('modified modify changed change edited edit updated update saved touched');
export const TOPIC_WORDS = wordSet(
  'about regarding concerning mentioning mention mentions named called containing contain contains for showing related',
);
export const PERSONS = wordSet("i we you i'm we're");
const GRAMMAR = wordSet(
  'which what where whose when me please can could would will do does did have has had there here is are am was were ' +
    'be been it that they of in from on at by with to into near around during within throughout inside under below ' +
    'beneath off up out over weighing using used via but also only just both either other than many much ever ones came come comes ' +
    'coming made created written produced originated belong belonging dated dating got kept stored located sized ' +
    'sometime somewhere anywhere everywhere while exist tagged visited visiting w/ thanks',
);
/** These ask for an answer at the start of a question. Later on they may be its subject: "files that list users". */
export const REQUEST_VERBS = wordSet(
  'show list find give get see search searching look looking want need like tell pull bring let locate view ' +
    'browse count make create keep',
);
/** These say what the name beside them is: "the Canon camera". */
export const LABELS = wordSet('camera cameras model lens lenses album albums artist band genre date size number total');
/** Beside a place these add nothing: "our trip to Rome". */
export const OCCASIONS = wordSet('trip trips holiday holidays vacation vacations visit');
/** These are names too, after a preposition: "in the US", "by The Who". */
const NAME_LIKE = wordSet('us who back');

const NEVER_NAMES = [GRAMMAR, PERSONS, DETERMINERS, CONJUNCTIONS, NEGATIONS, TAKING_VERBS, CHANGING_VERBS, LABELS];

export const mayBeName = (word: string): boolean => !NEVER_NAMES.some((set) => set.has(word));

export const isLink = (word: string): boolean =>
  !mayBeName(word) || [REQUEST_VERBS, OCCASIONS, NAME_LIKE].some((set) => set.has(word));

/** Words for everything that is indexed, which narrow nothing: "in this repo". */
export const WHOLE_TREE =
  /^(?:this (?:folder|directory)|(?:this |whole |entire )?(?:photo |music )?(?:repo|repository|project|codebase|tree|library|collection|index|disk|drive|computer|laptop))(?= |$)/;
