// A second installation of the built package, which a test may move, age or break.
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT, run } from './sandbox.js';

export const MANIFEST = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));

/**
 * @param options.version the release that it claims to be
 * @param options.without packages that it lacks
 */
export function install(box, name, { version, without = [] } = {}) {
  const folder = join(box.base, name);
  for (const part of ['dist', 'systemd', 'launchd', 'package.json']) {
    cpSync(join(PROJECT, part), join(folder, part), { recursive: true });
  }
  mkdirSync(join(folder, 'node_modules'));
  for (const dependency of readdirSync(join(PROJECT, 'node_modules')).filter((one) => !without.includes(one))) {
    symlinkSync(join(PROJECT, 'node_modules', dependency), join(folder, 'node_modules', dependency));
  }
  for (const file of version ? readdirSync(join(folder, 'dist')).filter((one) => /\.c?js$/.test(one)) : []) {
    const path = join(folder, 'dist', file);
    writeFileSync(
      path,
      readFileSync(path, 'utf8').replaceAll(`version: "${MANIFEST.version}"`, `version: "${version}"`),
    );
  }
  const command =
    (script) =>
    (args, node = process.execPath) =>
      run(node, [join(folder, 'dist', script), ...args], { cwd: box.root, env: box.env });
  return { folder, cli: command('ftreekg.cjs'), ctl: command('ftreekgd.cjs') };
}
