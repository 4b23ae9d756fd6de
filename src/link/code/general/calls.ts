import type { Call, Confidence } from '../../../graph/code.js';
import type { Choice, Chooser } from './choice.js';
import { isDistinctive } from './distinctive.js';
import type { FileScope } from './file-scope.js';
import { type Accept, isClass, lastOf, type Meaning, namespace, partsOf, type Target } from './names.js';

/** The definitions that a call reaches, or the dotted name of something outside the tree. */
export type Callees = Choice[] | string;

/** These have a name that nothing calls them by. */
const UNCALLED = ['generated', 'test'];
/** A name with more definitions than this says nothing of which is meant. */
const MOST_GUESSED = 3;

const isExtension: Accept = ({ form }) => form === 'extension';
const isTypeName = (name: string): boolean => /^\p{Lu}/u.test(name);

/** Finds what the calls of one file reach. */
export class CallResolver {
  constructor(
    private readonly file: FileScope,
    private readonly chooser: Chooser,
  ) {}

  /** @param place the qualname of the definition that makes the call */
  calleesOf(call: Call, place: string): Callees {
    const { file } = this;
    const { dialect, tree } = file;
    const [head = '', ...rest] = partsOf(call);
    const accept = this.acceptFor(call);
    const self = (): Meaning => file.scope(file.selfAt(place));
    const isSelf = dialect.self?.includes(head) === true && !(call.form === 'static' && head === 'self');
    const isSuper = dialect.super?.includes(head) === true;

    if (call.form === 'super') return this.reached(tree.inherited(self(), lastOf(place), accept), call);
    if (call.receiver === '?') return this.guessed(call, place);
    if (rest.length === 0 && (isSelf || isSuper)) {
      const made = isSelf ? self() : tree.basesOf(self())[0];
      return made && call.form === 'new' ? this.reached(made, call) : [];
    }
    if (isSuper) return this.reached(rest.length === 1 ? tree.inherited(self(), call.name, accept) : undefined, call);
    if (call.held !== undefined && call.held !== '?' && call.receiver) {
      return this.onValue(file.type(call.held, place), rest, call, place, isSelf ? 'EXTRACTED' : 'INFERRED');
    }
    if (isSelf) return this.onValue(self(), rest, call, place, 'EXTRACTED');
    if (call.held !== undefined && call.receiver) return this.guessed(call, place);
    if (call.held !== undefined && !dialect.variablesApart) return [];
    if (call.receiver && dialect.implicit && call.form !== 'static' && call.form !== 'new') {
      const field = tree.fieldOf(self(), head);
      if (field !== undefined) return this.onValue(field, rest, call, place, 'INFERRED');
    }
    return this.byPath(call, place, accept);
  }

  private acceptFor({ form }: Call): Accept {
    const { callsClasses, macrosApart } = this.file.dialect;
    if (form === 'new') return isClass;
    return (one) =>
      isClass(one)
        ? callsClasses === true && form !== 'bare' && form !== 'macro'
        : !UNCALLED.includes(one.form ?? '') && (!macrosApart || (one.form === 'macro') === (form === 'macro'));
  }

  private byPath(call: Call, place: string, accept: Accept): Callees {
    const { file } = this;
    const parts = partsOf(call);
    const meaning = call.rooted ? file.tree.walk(namespace(''), parts, accept) : file.resolve(parts, place, accept);
    const reached = this.reached(meaning, call);
    if (reached.length > 0) return reached;
    const isSilent = call.form === 'bare';
    if (meaning?.outside) return isSilent ? [] : meaning.space;
    if (meaning?.found.length && !meaning.global) return [];
    const written = parts.join('.');
    const isValue =
      call.receiver && call.form !== 'static' && call.form !== 'new' && !isTypeName(lastOf(call.receiver));
    const leaked = this.leaked(call, written, accept);
    if (leaked.length > 0) return leaked;
    if (isValue) return this.guessed(call, place);
    // A block may run with any receiver, and a module's methods are for the classes that mix it in.
    const isLoose = !call.receiver && call.form !== 'new' && file.dialect.looseReceivers;
    const guessed = isLoose ? this.guessed(call, place) : [];
    return guessed.length > 0 || isSilent || meaning?.found.length === 0 ? guessed : written;
  }

  /** Lua's globals, and Rust's macros, are seen outside their files with no import. */
  private leaked(call: Call, written: string, accept: Accept): Choice[] {
    const { dialect, tree } = this.file;
    if (!dialect.leaks && call.form !== 'macro') return [];
    const isGlobal = (one: Target): boolean =>
      one.qualname === written && !(call.receiver && tree.file(one.path)?.surface.exported === call.receiver);
    const found = tree.named(call.name).filter((one) => accept(one) && isGlobal(one));
    return this.chooser.choose({ space: '', found }, 'INFERRED');
  }

  /** @param type null if it is not known */
  private onValue(type: Meaning | null, path: string[], call: Call, place: string, most: Confidence): Callees {
    const { tree } = this.file;
    let holder: Meaning | null | undefined = type;
    for (const field of path.slice(0, -1)) holder = holder && tree.fieldOf(holder, field);
    if (!holder) return this.guessed(call, place);
    const meaning = tree.member(holder, call.name, this.acceptFor(call));
    if (meaning.found.length > 0) return this.reached(meaning, call, path.length > 1 ? 'INFERRED' : most);
    // Beyond its members a known type has only extensions, but a mixin may count on its host's methods.
    const isOpen = most === 'EXTRACTED' && path.length === 1 && !tree.basesOf(holder).some(({ outside }) => outside);
    return this.guessed(call, place, isOpen ? undefined : isExtension);
  }

  /** A call of a class reaches its constructor too. */
  private reached(meaning: Meaning | undefined, call: Call, most: Confidence = 'EXTRACTED'): Choice[] {
    if (!meaning) return [];
    const { dialect, tree } = this.file;
    const choices = this.chooser.choose(meaning, most, call.arity);
    const [made] = choices;
    if (!made || !isClass(made.to) || !dialect.maker) return choices;
    const maker = tree.member(meaning, dialect.maker(lastOf(meaning.space)), (one) => !isClass(one));
    return [...choices, ...this.chooser.choose(maker, made.confidence, call.arity)];
  }

  /** A method of an unknown receiver, by its name alone. */
  private guessed(call: Call, place: string, only: Accept = () => true): Choice[] {
    const { file, chooser } = this;
    const { name, arity } = call;
    if (file.dialect.extensions && isDistinctive(name, 1)) {
      const extension = file.resolve([name], place, isExtension);
      if (extension?.found.length) return chooser.choose(extension, 'INFERRED', arity);
    }
    if (!isDistinctive(name)) return [];
    const isMember = (one: Target): boolean =>
      one.kind === 'method' || isExtension(one) || (file.dialect.leaks === true && one.qualname !== name);
    const found = file.tree.named(name).filter((one) => isMember(one) && only(one) && one.form !== 'constructor');
    // A method that passes a call on to another object is not calling itself.
    const isCaller = (one: Target): boolean => one.path === file.path && one.qualname === place;
    const isOne = found.every(({ qualname }) => qualname === found[0]?.qualname);
    if (isOne) return found.some(isCaller) ? [] : chooser.choose({ space: '', found }, 'INFERRED', arity);
    if (found.length > MOST_GUESSED) return [];
    return found.filter((one) => !isCaller(one)).map((to) => ({ to, confidence: 'AMBIGUOUS' }));
  }
}
