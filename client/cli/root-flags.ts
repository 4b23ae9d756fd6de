import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { RootFlags } from '../../src/commands/api.js';
import { repeated } from './program.js';

export interface RootFlagValues extends Pick<RootFlags, 'embed' | 'metadata' | 'content' | 'model'> {
  includeDir?: string[];
  excludeDir?: string[];
  forgetFlags?: boolean;
}

/** The flags of `build`, `watch` and `ftreekgd start`. The root remembers them. */
export function withRootFlags(command: Command): Command {
  return command
    .optionsGroup('Remembered by the root:')
    .option('--include-dir <name>', 'index only paths that hold this folder (repeatable)', repeated)
    .option('--exclude-dir <name>', 'leave this folder out (repeatable)', repeated)
    .option('--model <name>', 'embedding model: a Hugging Face name, or a folder')
    .option('--embed', 'search by meaning too (the default)')
    .option('--no-embed', 'search by keywords only; needs no model')
    .option('--metadata', 'read photo and media metadata (the default)')
    .option('--no-metadata', 'read no metadata')
    .option('--content', "index files' contents (the default)")
    .option('--no-content', "index no file's contents")
    .option('--forget-flags', 'go back to what the config files say');
}

export function rootFlagsOf({ includeDir, excludeDir, forgetFlags, model, ...values }: RootFlagValues): RootFlags {
  const { embed, metadata, content } = values;
  const isFolder = model !== undefined && (/^\.{0,2}\//.test(model) || existsSync(resolve(model, 'config.json')));
  return {
    ...{ embed, metadata, content, include: includeDir, exclude: excludeDir, forget_flags: forgetFlags },
    model: isFolder ? resolve(model) : model,
  };
}
