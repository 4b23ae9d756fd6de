// `npm start [-- DIR [QUESTION]]`: watches this checkout or the folder named, and asks it one question.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';

const project = join(import.meta.dirname, '..');
const typedIn = process.env.INIT_CWD ?? process.cwd();
const [folder, ...words] = process.argv.slice(2);
const root = folder ? resolve(typedIn, folder) : project;
const question = words.join(' ') || 'where do we keep configuration?';
const script = (name) => join(project, 'dist', `${name}.cjs`);

function run(name, args, stdio = 'inherit') {
  return spawnSync(process.execPath, [script(name), ...args], { cwd: typedIn, stdio }).status;
}

if (!existsSync(script('ftreekg'))) await import('./build.js');
if (run('ftreekgd', ['start', root]) !== 0) process.exit(1);
// A large tree goes on embedding in the background, and the answer says how much is left.
run('ftreekg', ['wait', '--repo', root, '--timeout', '45', '--json'], ['ignore', 'ignore', 'inherit']);
console.log(`\n$ ftreekg query ${JSON.stringify(question)}`);
process.exitCode = run('ftreekg', ['query', '--repo', root, '--', question]) ?? 1;

const typed = (name) => `node ${relative(typedIn, script(name))}`;
console.log(`
The daemon is keeping this index live.
  Ask again:  ${typed('ftreekg')} query "..."${folder ? ` --repo ${JSON.stringify(folder)}` : ''}
  Stop it:    ${typed('ftreekgd')} stop
  \`npm link\` puts ftreekg and ftreekgd on your PATH.`);
