/** A text's start and its end, where a report has its title and a log its error. */
export function abridged(text: string, longest: number): string {
  if (text.length <= longest) return text;
  const half = Math.floor((longest - 1) / 2);
  return `${text.slice(0, half)}\n${text.slice(-half)}`.replace(/\p{Surrogate}/gu, '');
}
