// Paths inside a root are relative and use "/". The root itself is the empty string.

const [SLASH, DOT] = ['/'.charCodeAt(0), '.'.charCodeAt(0)];

/** `lastIndexOf` leaves compiled code at each call, and a scan asks this ten times of every path. */
function lastPlaceOf(code: number, text: string): number {
  let at = text.length - 1;
  while (at >= 0 && text.charCodeAt(at) !== code) at--;
  return at;
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, lastPlaceOf(SLASH, path)));
}

export function nameOf(path: string): string {
  return path.slice(lastPlaceOf(SLASH, path) + 1);
}

export function childOf(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`;
}

/** Lower case and without the dot. A dot-file such as `.env` has none. */
export function extensionOf(name: string): string {
  const dot = lastPlaceOf(DOT, name);
  return dot <= 0 ? '' : name.slice(dot + 1).toLowerCase();
}

export function withoutExtension(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/s, '');
}

/** The path and each of its ancestors, outermost first, without the root. */
export function lineageOf(path: string): string[] {
  return path === '' ? [] : [...lineageOf(parentOf(path)), path];
}

export function isWithin(path: string, folder: string): boolean {
  return folder === '' || path === folder || path.startsWith(folder === '/' ? folder : `${folder}/`);
}

export function absolutePath(root: string, path: string): string {
  if (path === '') return root;
  return root === '/' ? `/${path}` : `${root}/${path}`;
}
