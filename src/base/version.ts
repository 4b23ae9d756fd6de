import manifest from '../../package.json' with { type: 'json' };

export const VERSION: string = manifest.version;

/** Whether release `a` came after release `b`. A pre-release counts as its release. */
export function isNewer(a: string, b: string): boolean {
  const [left = [], right = []] = [a, b].map((version) => version.split('.', 3).map((part) => parseInt(part, 10) || 0));
  const at = left.findIndex((part, index) => part !== right[index]);
  return at >= 0 && (left[at] ?? 0) > (right[at] ?? 0);
}
