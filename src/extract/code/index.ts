import { formatCount } from '../../base/format.js';
import { pack } from '../../base/packing.js';
import type { CodeFacts, PackedCode } from '../../graph/code.js';
import { familyOf, LANGUAGE_IDS, type LanguageId, languageOf, LANGUAGES } from '../../graph/languages.js';
import { findingsOf } from './captures.js';
import { definitionsOf, MOST_DEFINITIONS } from './definitions.js';
import { FLOW_READERS } from './flow/index.js';
import { grammarOf } from './grammars.js';
import { outlineOf } from './outline.js';
import { addBases, callsOf, importsOf } from './references.js';
import { Source } from './source.js';

const LONGEST_MANIFEST = 256 * 1024;
/** Past this size, lines that are this long on average were not written by a person. */
const MINIFIED = { characters: 5000, lineLength: 500 };
const HEADERS = ['h'];

function languageFor(text: string, role: string): LanguageId | undefined {
  if (role !== 'script') return languageOf(role);
  const [shebang] = /^#!.{0,200}/.exec(text) ?? [];
  return shebang ? LANGUAGE_IDS.find((id) => LANGUAGES[id].interpreter?.test(shebang)) : undefined;
}

function isMinified(text: string): boolean {
  const enough = text.length / MINIFIED.lineLength;
  return text.length > MINIFIED.characters && text.split('\n', Math.ceil(enough) + 1).length < enough;
}

/** What can be parsed of a text. Undefined if it is in none of our languages. */
export async function factsOf(text: string, role: string): Promise<CodeFacts | undefined> {
  const language = languageFor(text, role);
  if (!language) return undefined;
  const { parser, query } = await grammarOf(language);
  const tree = parser.parse(text);
  if (!tree) throw new Error('tree-sitter gave no syntax tree');
  try {
    const source = new Source(text);
    const findings = findingsOf(query.matches(tree.rootNode));
    const definitions = definitionsOf(findings, source);
    addBases(findings, definitions, source);
    // What a header calls static is still for the files that include it.
    if (HEADERS.includes(role)) for (const { declaration } of definitions) delete declaration.private;
    const { imports, importLines } = importsOf(findings, source);
    const packages = findings.package.map(({ node }) => source.dotted(node));
    const declared = [...new Set(findings.declared.map(({ node }) => source.mention(node).name))];
    const facts = {
      surface: {
        language,
        package: packages[0],
        definitions: definitions.map((one) => one.declaration),
        imports,
        declared,
      },
      outline: outlineOf(findings, definitions, source),
      uses: { calls: callsOf(findings, definitions, source), importLines },
    };
    FLOW_READERS[familyOf(language)]?.(facts, tree.rootNode, definitions, source);
    return facts;
  } finally {
    tree.delete();
  }
}

/** @param role as `codeRoleOf` gives it */
export async function readCode(text: string, role: string): Promise<{ code?: PackedCode; problem?: string }> {
  if (role === 'manifest') return text.length > LONGEST_MANIFEST ? {} : { code: { surface: text } };
  if (languageFor(text, role) && isMinified(text)) return { problem: 'it is minified, so its symbols are not read' };
  const facts = await factsOf(text, role);
  if (!facts) return {};
  const { surface, outline, uses } = facts;
  const isCut = surface.definitions.length === MOST_DEFINITIONS;
  return {
    code: { surface: JSON.stringify(surface), outline: pack(outline), uses: pack(uses) },
    problem: isCut ? `only its first ${formatCount(MOST_DEFINITIONS)} definitions are read` : undefined,
  };
}
