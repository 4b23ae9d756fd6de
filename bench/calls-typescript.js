// The TypeScript compiler's own resolution of each call.
import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { pairOf, rowOf } from './calls-graph.js';

const isFunctionValue = (node) => node && (ts.isArrowFunction(node) || ts.isFunctionExpression(node));
const holdsFunction = (node) =>
  (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isPropertyAssignment(node)) &&
  isFunctionValue(node.initializer);
const DECLARATIONS = [
  ts.isFunctionDeclaration,
  ts.isMethodDeclaration,
  ts.isMethodSignature,
  ts.isConstructorDeclaration,
];
const isNamedFunction = (node) => holdsFunction(node) || ts.isAccessor(node) || DECLARATIONS.some((is) => is(node));

/** The functions that a node calls. Reading or setting a property calls its accessor, as in the call hierarchy. */
function calleesOf(node, checker) {
  const declarationsAt = (at) => {
    const symbol = checker.getSymbolAtLocation(at);
    return (
      (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? []
    );
  };
  if (ts.isPropertyAccessExpression(node)) {
    return declarationsAt(node).filter(ts.isAssignmentTarget(node) ? ts.isSetAccessor : ts.isGetAccessor);
  }
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    const property = checker.getTypeAtLocation(node.parent).getProperty((node.propertyName ?? node.name).getText());
    return property?.declarations?.filter(ts.isGetAccessor) ?? [];
  }
  if (!ts.isCallLikeExpression(node) || ts.isBinaryExpression(node)) return [];
  const signature = checker.getResolvedSignature(node)?.declaration;
  const resolved = isFunctionValue(signature) ? signature.parent : signature;
  // The symbol knows a constant that has a function type, and each method of a union.
  const callee = node.expression ?? node.tag ?? node.tagName;
  const named = callee && !ts.isNewExpression(node) ? declarationsAt(callee).filter((one) => !ts.isAccessor(one)) : [];
  const all = [...named, resolved].filter((one) => one && isNamedFunction(one));
  // Of overloads, the one with the body stands for all, or else the first.
  const overloadsOf = (one) => (one.symbol?.declarations ?? [one]).filter((other) => other.kind === one.kind);
  return all.map((one) => overloadsOf(one).find(({ body }) => body) ?? overloadsOf(one)[0] ?? one);
}

/** Each call as `{ callers, callee }`, with places as `[path, line, name]` and the innermost caller first. Tests are left out. */
export function compilerCalls(root, folders, configName) {
  const paths = folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((path) => join(root, folder, path)),
  );
  const files = paths.filter((path) => /(?<!\.test)\.tsx?$/.test(path));
  const { config } = ts.readConfigFile(join(root, configName), ts.sys.readFile);
  const program = ts.createProgram(files, ts.parseJsonConfigFileContent(config, ts.sys, root).options);
  const [checker, own, calls] = [program.getTypeChecker(), new Set(files), []];
  const placeOf = (node) => {
    const file = node.getSourceFile();
    const name = ts.isConstructorDeclaration(node) ? 'constructor' : (node.name?.text ?? node.name?.getText());
    const { line } = file.getLineAndCharacterOfPosition((node.name ?? node).getStart());
    return [relative(root, file.fileName), line + 1, name ?? 'default'];
  };
  const visit = (node, callers) => {
    for (const callee of calleesOf(node, checker)) {
      if (own.has(callee.getSourceFile().fileName)) calls.push({ callers, callee: placeOf(callee) });
    }
    const inner = isNamedFunction(node) || ts.isClassLike(node) ? [placeOf(node), ...callers] : callers;
    ts.forEachChild(node, (child) => visit(child, inner));
  };
  for (const path of files) visit(program.getSourceFile(path), [[relative(root, path)]]);
  return { calls, paths: files.map((path) => relative(root, path)) };
}

export function compilerRow(measure, graph, { calls, paths }) {
  const idOf = ([path, line, name]) =>
    line ? graph.around(path, line, (node) => node.kind !== 'module' && node.name === name) : `mod:${path}`;
  const truth = calls.map(({ callers, callee }) =>
    pairOf(callers.map(idOf).find(Boolean), idOf(callee) ?? callee.join(':')),
  );
  const judged = new Set(paths);
  const found = graph.calls
    .filter(({ source_id: from }) => judged.has(graph.nodes.get(from).source_path))
    .map(({ source_id: from, target_id: to, confidence }) => ({ pair: pairOf(from, to), confidence }));
  return rowOf(measure, found, new Set(truth));
}
