// Small programs that share a few names, so that an edit to one changes what the others mean.
import fc from 'fast-check';

const LINES = {
  py: [
    ...['def f(): g()', 'def g(): return A()', 'class A:\n  def m(self): self.n()\n  def n(self): f()', 'f = g'],
    ...['class B(A):\n  def n(self): super().n()', 'def h(a: A): a.m(); g().n(); B().m()', '# NOTE: why'],
    ...['from a import f, A', 'from .a import *', 'from . import b', 'import p.a as b', 'from p import g', 'b.f()'],
  ],
  ts: [
    ...['export function f() { g(); }', 'export const g = (): A => new A();', 'export default function () { f(); }'],
    ...['export class A { m() { this.n(); } n() {} }', 'export class B extends A { n() { super.n(); } }', 'g().m();'],
    ...[
      `import { f, A } from './a';`,
      `import g from '@/b';`,
      `export * from './p';`,
      `export { g as f } from '../b';`,
    ],
  ],
  c: ['int f(void) { g(); }', 'static int g(void) { f(); }', 'int g(void) {}', '#include "a.h"', '#include <p/a.h>'],
  h: ['int f(void);', 'static inline int g(void) {}', '#define f() g()', 'class A : B { void m() { n(); } };'],
  go: ['func F() { G(); p.G() }', 'func G() {}', 'type A struct{ B }', 'func (a A) M() { a.N() }', 'func (a A) N() {}'],
  java: ['class A { void m() { n(); } void n() {} }', 'class B extends A { void k() { m(); new A().n(); } }'],
  md: ['`f` and g() and `A.m`', 'See p/a.py, `b.ts` and `B`.'],
  json: ['{"compilerOptions": {"paths": {"@/*": ["./*"]}}}', '{"compilerOptions": {"paths": {"@/*": ["p/*"]}}}', '{'],
  mod: ['module m', 'module other'],
};
const HEADS = {
  go: ['package p\nimport "m/p"', 'package q'],
  java: ['package p;', 'package q;\nimport p.A;', 'package q;\nimport p.*;'],
};

export const CODE_PATHS = [
  ...['', 'p/'].flatMap((folder) =>
    ['a.py', 'b.py', 'a.ts', 'b.ts', 'a.c', 'a.h', 'a.go', 'A.java'].map((name) => folder + name),
  ),
  ...['p/__init__.py', 'p/index.ts', 'p/b.go', 'b.c', 'tsconfig.json', 'go.mod', 'a.md'],
];

export function sourcesAt(path) {
  const extension = path.split('.').at(-1);
  const maxLength = ['json', 'mod'].includes(extension) ? 1 : 6;
  const lines = fc.array(fc.constantFrom(...LINES[extension]), { maxLength, size: 'max' });
  return fc.tuple(fc.constantFrom(...(HEADS[extension] ?? [''])), lines).map((parts) => `${parts.flat().join('\n')}\n`);
}
