import type { Node } from 'web-tree-sitter';
import { type ClassTerm, fixtureOf, type FunctionTerm, type Ref, setterOf, UNKNOWN } from '../../../../graph/flow.js';
import { childrenOf, field, firstOf, type Reader, type Rules } from '../reader.js';
import { noMembers } from '../terms.js';
import { bindName } from './targets.js';
import { declareVariables, VARIABLE } from './types.js';

const PROPERTY = /property$|^reify$|^cached_attribute$/i;
/** Such a type says what a function takes and gives, but not which function it is. */
const CALLABLE = /(?:^"?|\| )(?:\w+\.)?Callable/;
/** Kept as a member, since it is inherited like one. */
const METACLASS = '__metaclass__';
const ON_CLASS = new Set(['__new__', '__init_subclass__', '__class_getitem__']);
/** Decorators that say what a function is, and leave it as it is. */
const MARKS = /^(?:staticmethod|classmethod|abstractmethod|overload|override|final|setter|deleter|property|dataclass)$/;

interface Parameter {
  name: string;
  /** `*`, `**` or nothing. */
  stars: string;
  type: Ref;
  fallback: Ref;
  isCallback: boolean;
}

function parametersOf(node: Node, reader: Reader): Parameter[] {
  return childrenOf(field(node, 'parameters')).flatMap((parameter) => {
    const [, stars = '', name] = /^(\*{0,2})\s*([\p{L}\p{N}_]+)/u.exec(reader.text(parameter)) ?? [];
    if (name === undefined) return [];
    const annotation = field(parameter, 'type');
    const [type, fallback] = [reader.type(annotation), reader.read(field(parameter, 'value'))];
    return { name, stars, type, fallback, isCallback: CALLABLE.test(reader.text(annotation)) };
  });
}

function bindParameters(parameters: Parameter[], term: FunctionTerm, ref: Ref, reader: Reader, isTest: boolean): void {
  const { terms } = reader;
  for (const { name, stars, type, fallback, isCallback } of parameters) {
    if (stars) {
      bindName(name, terms.collection(stars === '*' ? 'list' : 'dict', type), reader);
      continue;
    }
    const position = term.parameters.push({ name, type: type || undefined }) - 1;
    const given = terms.add({ op: 'parameter', of: ref, position, fallback: fallback || undefined });
    if (isCallback) bindName(name, terms.any([type, given]), reader);
    else bindName(name, isTest ? terms.first(terms.share({ op: 'fixture', name }), given) : given, reader, type);
  }
}

function isAbstract(body: Node | undefined, reader: Reader): boolean {
  if ((body?.namedChildCount ?? 0) > 2) return false;
  return /^(?:raise NotImplementedError|\.\.\.$)/.test(reader.text(body?.lastNamedChild ?? undefined));
}

function readFunction(node: Node, reader: Reader, marks: string[], expected = UNKNOWN): Ref {
  const { terms, scopes } = reader;
  const body = field(node, 'body');
  const definition = body && reader.definitionOf(body);
  const term: FunctionTerm = { op: 'function', definition, parameters: [], returns: UNKNOWN };
  const ref = terms.add(term);
  const isMethod = scopes.current.kind === 'class' && !marks.includes('staticmethod');
  const [name, isFixture] = [reader.text(field(node, 'name')), marks.includes('fixture')];
  const isOnClass = marks.includes('classmethod') || ON_CLASS.has(name);
  if (expected) term.expected = expected;
  if (isMethod && !isOnClass) term.role = 'method';
  if (isMethod && marks.some((mark) => PROPERTY.test(mark) || mark === 'setter')) term.role = 'getter';
  if (isMethod && (marks.includes('abstractmethod') || isAbstract(body, reader))) term.abstract = true;
  scopes.inside('block', () => {
    declareVariables(node, reader);
    const [parameters, isAsync] = [parametersOf(node, reader), node.firstChild?.type === 'async'];
    const annotation = field(node, 'return_type');
    const declared = reader.type(annotation);
    reader.inFunction(term, {}, isAsync, (own) => {
      const receiver = isMethod && parameters[0]?.stars === '' ? parameters.shift() : undefined;
      const self = terms.derived('self', own.owner);
      if (receiver) bindName(receiver.name, isOnClass ? terms.derived('classOf', self) : self, reader);
      bindParameters(parameters, term, ref, reader, isFixture || name.startsWith('test'));
      const value = reader.read(body);
      if (node.type === 'lambda') own.returns.push(value);
      const isPromised = isAsync && own.yields.length === 0 && declared !== UNKNOWN;
      // `def copy(self: T) -> T`
      const result = declared !== UNKNOWN && declared === receiver?.type ? self : declared;
      const mayWrap = CALLABLE.test(reader.text(annotation)) || VARIABLE.test(reader.text(annotation));
      const known = mayWrap ? terms.any([result, ...own.returns]) : result;
      own.result = isPromised ? terms.collection('promise', known) : known;
      if (!isFixture) return;
      const given = own.yields.length > 0 ? terms.any(own.yields) : known || terms.any(own.returns);
      terms.include(reader.exported.members, fixtureOf(name), given);
    });
  });
  return ref;
}

/** Its type variables, in the order of `Generic[K, V]`. */
function variablesOf(bases: Node[], reader: Reader): string[] {
  const lists = bases.map((base) => /^(?:\w+\.)?(?:Generic|Protocol)\[(.*)\]$/.exec(reader.text(base))?.[1]);
  const inherited = bases.flatMap((base) => reader.text(base).match(/(?<=[[ ])_?[A-Z](?:T|_co)?(?=[,\]])/g) ?? []);
  return lists.find(Boolean)?.match(/\w+/g) ?? [...new Set(inherited)];
}

function readClass(node: Node, reader: Reader): Ref {
  const { terms, scopes, body: outer } = reader;
  const body = field(node, 'body');
  const definition = body && reader.definitionOf(body);
  const term: ClassTerm = { op: 'class', definition, bases: [], members: noMembers() };
  const ref = terms.add(term);
  scopes.inside('block', () => {
    const bases = childrenOf(field(node, 'superclasses'));
    const variables = [...declareVariables(node, reader), ...variablesOf(bases, reader)];
    if (variables.length > 0) term.variables = [...new Set(variables)];
    for (const base of bases) {
      if (reader.text(field(base, 'name')) === 'metaclass') term.members[METACLASS] = reader.read(field(base, 'value'));
      const isGeneric = base.type === 'subscript';
      const named = reader.read(isGeneric ? field(base, 'value') : base);
      if (named === UNKNOWN) continue;
      term.bases.push(isGeneric ? reader.type(base) : terms.instance(named));
      if (definition !== undefined) reader.site('base', named, base, definition);
    }
    if (bases.length > 0) {
      const making = terms.add({ op: 'call', of: terms.member(ref, METACLASS), args: [] });
      reader.site('implicit', making, node, reader.around(node));
    }
    reader.body = { ...outer, owner: ref };
    scopes.inside('class', ({ variables: own }) => {
      reader.read(body);
      for (const [name, variable] of own) term.members[name] = scopes.summary(variable);
    });
    reader.body = outer;
  });
  return ref;
}

function define(node: Node | undefined, decorators: Node[], reader: Reader): void {
  if (!node) return;
  const { terms } = reader;
  const marks = decorators.map((one) => /(\w*)\s*(?:\(|$)/.exec(reader.text(firstOf(one)))?.[1] ?? '');
  if (marks.includes('overload') || marks.includes('deleter')) return void readFunction(node, reader, marks);
  const applied = decorators.filter((_, at) => !MARKS.test(marks[at] as string));
  const values = applied.map((decorator) => reader.read(firstOf(decorator)));
  const defined = node.type === 'class_definition' ? readClass(node, reader) : readFunction(node, reader, marks);
  const decorated = values.reduceRight(
    (value, of, at) => reader.call('call', applied[at] as Node, { of, args: [value] }),
    defined,
  );
  const name = reader.text(field(node, 'name'));
  // Whatever wraps it, a call of the name is meant for what is written under it.
  const isKept = node.type === 'class_definition' || marks.some((mark) => PROPERTY.test(mark));
  bindName(
    marks.includes('setter') ? setterOf(name) : name,
    isKept ? defined : terms.any([defined, decorated]),
    reader,
  );
}

export const DEFINITIONS: Rules = {
  function_definition: (node, reader) => define(node, [], reader),
  class_definition: (node, reader) => define(node, [], reader),
  decorated_definition: (node, reader) => define(field(node, 'definition'), childrenOf(node).slice(0, -1), reader),
  lambda: (node, reader, expected) => readFunction(node, reader, [], expected),
};
