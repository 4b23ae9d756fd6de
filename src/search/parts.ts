import { type GraphNode, isSymbolKind } from '../graph/types.js';

const FINENESS = ['file', 'document', 'section', 'chunk'];

/** A function is not replaced by a closure or a comment in it. */
function isMemberOf(part: GraphNode, { kind, qualname }: GraphNode): boolean {
  if (kind === 'file' || (kind === 'module' && part.kind !== 'module')) return true;
  return kind === 'class' && part.kind !== 'rationale' && part.qualname.startsWith(`${qualname}.`);
}

/** Whether one node is a part of the other, so that showing both would say a thing twice. */
export function isPartOf(part: GraphNode, whole: GraphNode): boolean {
  if (part.source_path !== whole.source_path) return false;
  if (isSymbolKind(part.kind)) return isMemberOf(part, whole);
  const [fine, coarse] = [FINENESS.indexOf(part.kind), FINENESS.indexOf(whole.kind)];
  if (coarse < 0 || fine <= coarse) return false;
  const { char_start = 0, char_end = Infinity } = whole;
  return (part.char_start ?? 0) >= char_start && (part.char_end ?? 0) <= char_end;
}
