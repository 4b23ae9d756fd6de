import assert from 'node:assert/strict';

/** The quoted words of a setting, by the rules of systemd.syntax(7) and systemd.unit(5). */
function words(value) {
  assert.doesNotMatch(value.replaceAll('%%', ''), /%/, 'systemd would take a lone % for a specifier');
  return value.match(/"(\\.|[^"\\])*"/g).map((word) => JSON.parse(word).replaceAll('%%', '%'));
}

/** What a unit runs, as `{ command, environment }`. */
export function readUnit(text) {
  const values = (key) => [...text.matchAll(new RegExp(`^${key}=(.*)$`, 'gm'))].flatMap(([, value]) => words(value));
  const [program, ...args] = values('ExecStart');
  for (const word of args) assert.doesNotMatch(word.replaceAll('$$', ''), /\$/, 'systemd would expand a lone $');
  return {
    command: [program, ...args.map((word) => word.replaceAll('$$', '$'))],
    environment: Object.fromEntries(values('Environment').map((pair) => /^(\w+)=(.*)$/s.exec(pair).slice(1))),
  };
}
