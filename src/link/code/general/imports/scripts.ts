// The languages that import a file by its path.
import type { Dialect } from '../dialect.js';
import { join, spaceOfPath } from '../names.js';
import { beside, exactly, importedBy, OUTSIDE, searched } from './paths.js';

const SOURCE_FOLDER = /(?<=^|\/)(?:lib|src|lua|test|spec|app)\/$/;

export const reachOfImports: Dialect['reach'] = (from) => {
  const imported = new Set(importedBy(from));
  return (targets) => ({ sure: targets.filter(({ path }) => imported.has(path)), likely: targets });
};

export const locateInRuby: Dialect['locate'] = ({ module, form }, from) => {
  const written = module.endsWith('.rb') ? module : `${module}.rb`;
  if (form === 'relative' || module.startsWith('.')) return exactly(beside(from, written)) ?? OUTSIDE;
  const found = searched(from, written, SOURCE_FOLDER, module.includes('/'));
  // A file's own folder is not on the load path: `require 'json'` is not the `json.rb` beside it.
  const prefix = found?.paths?.[0]?.slice(0, -written.length) ?? '';
  return found && (prefix === '' || SOURCE_FOLDER.test(prefix)) ? found : OUTSIDE;
};

export const locateInLua: Dialect['locate'] = ({ module }, from) => {
  const stem = module.includes('/') ? module : module.replaceAll('.', '/');
  const all = [`${stem}.lua`, `${stem}/init.lua`].flatMap((one) => searched(from, one, SOURCE_FOLDER, true) ?? []);
  const found = all.find(({ confidence }) => !confidence) ?? all[0];
  const [path] = found?.paths ?? [];
  if (path === undefined) return OUTSIDE;
  return { ...found, space: join(spaceOfPath(path), from.project.surface(path)?.exported ?? '') };
};

export const locateInZig: Dialect['locate'] = ({ module }, from) => {
  const isBuiltIn = /^(?:std|builtin|root)$/.test(module);
  // The build script names a module, and usually after its file.
  const named = (): ReturnType<typeof searched> => {
    const found = isBuiltIn ? undefined : searched(from, `${module}.zig`, SOURCE_FOLDER, true);
    return found && { ...found, confidence: 'INFERRED' };
  };
  const found = module.endsWith('.zig') ? exactly(beside(from, module)) : named();
  const [path] = found?.paths ?? [];
  return path === undefined ? OUTSIDE : { ...found, space: spaceOfPath(path) };
};

export const locateInPhp: Dialect['locate'] = ({ module, form }, from) =>
  form === 'file'
    ? (exactly(beside(from, module.replace(/^\//, ''))) ?? searched(from, module, SOURCE_FOLDER, true) ?? OUTSIDE)
    : undefined;

/** PowerShell's `. $PSScriptRoot\Tools.ps1` and `Import-Module`. */
export const locateScript: Dialect['locate'] = ({ module }, from) => {
  const written = module.replaceAll('\\', '/').replace(/^.*\$\{?\w+\}?\)?\//, '');
  const file = /\.psm?1$/i.test(written) ? written : `${written.replace(/\.psd1$/i, '')}.psm1`;
  return exactly(beside(from, file)) ?? searched(from, file, SOURCE_FOLDER, true) ?? OUTSIDE;
};
