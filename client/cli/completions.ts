// Completion scripts are thin: they hand the words typed so far to `__complete`, which reads the real command tree.
import { Argument, type Command } from 'commander';
import { examples } from './program.js';
import { print } from './terminal.js';

const SCRIPTS = {
  bash: `_ftreekg() {
  local IFS=$'\\n'
  COMPREPLY=($("$1" __complete "\${COMP_WORDS[@]:1:COMP_CWORD}"))
}
complete -o default -F _ftreekg ftreekg ftreekgd`,
  zsh: `_ftreekg() {
  local -a found
  found=(\${(f)"$($words[1] __complete "\${(@)words[2,CURRENT]}")"})
  if (( $#found )); then compadd -a found; else _files; fi
}
compdef _ftreekg ftreekg ftreekgd`,
  fish: `function __ftreekg
  set -l words (commandline -opc)
  set -l current (commandline -ct)
  $words[1] __complete $words[2..] "$current"
end
for name in ftreekg ftreekgd
  complete -c $name -f -n '__ftreekg | string length -q' -a '(__ftreekg)'
end`,
};

/** What the last of these words could become. With no suggestion, the shell offers file names. */
export function suggestions(program: Command, words: string[]): string[] {
  const [current = '', previous] = words.toReversed();
  const command = (words[0] === 'help' ? [] : words)
    .slice(0, -1)
    .reduce((parent, word) => parent.commands.find((child) => child.name() === word) ?? parent, program);
  const help = command.createHelp();
  const options = help.visibleOptions(command);
  const awaitingValue = options.find(
    ({ long, short, required, argChoices }) => (required || argChoices) && previous && [long, short].includes(previous),
  );
  let all = command.registeredArguments[0]?.argChoices ?? help.visibleCommands(command).map((child) => child.name());
  if (awaitingValue) all = awaitingValue.argChoices ?? [];
  else if (current.startsWith('-')) all = options.flatMap(({ long }) => long ?? []);
  return all.filter((word) => word.startsWith(current));
}

export function addCompletionsCommand(program: Command): void {
  const command = program
    .command('completions')
    .description('print the completion script for a shell')
    .addArgument(new Argument('<shell>').choices(Object.keys(SCRIPTS)))
    .action((shell: keyof typeof SCRIPTS) => print([SCRIPTS[shell]]));
  // Declared here so that it is listed in this group, and not in one of its own.
  program.helpCommand('help [command]', 'explain one command, with examples');
  examples(
    command,
    'source <(ftreekg completions bash)    # in ~/.bashrc',
    'source <(ftreekg completions zsh)     # in ~/.zshrc, after compinit',
    'ftreekg completions fish | source     # in ~/.config/fish/config.fish',
  );
}
