// The shape of a tool: a row that maps its arguments onto a command, and that command's result onto a reply.
import type * as z from 'zod';
import type { CommandName, ParamsOf, ResultOf } from '../../src/commands/api.js';
import type { Pending } from '../../src/graph/types.js';
import type { Target } from '../cli/target.js';

/** Lines or JSON. The commands' own notes and pending work are added to `notes` by the server. */
export type Reply = ({ lines: string[] } | { json: object }) & {
  notes?: (string | false | undefined)[];
  /** In place of the command's, where only a part of that bears on the answer. */
  pending?: Pending;
};

/** One call of a tool, on one root. */
export interface Asking {
  call: <Name extends CommandName>(name: Name, params: ParamsOf<Name>) => Promise<ResultOf<Name>>;
  /** For the CLI's renderers. It gives paths relative to the root. */
  target: Target;
  /** How many characters the reply may have. */
  room: number;
  signal: AbortSignal;
}

type Values<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

interface Heading<Shape extends z.ZodRawShape> {
  name: string;
  description: string;
  args: Shape;
  /** Arguments that are taken for compatibility and have no effect, each with the reason that the reply gives. */
  unused?: { [Name in keyof Shape]?: string };
  /** Whether it adds to the user's data, and whether it reaches the network for that. */
  writes?: 'locally' | 'from the web';
  /** With several roots and no `repo`, it answers from each. Its reply must be lines. */
  everyRoot?: boolean;
}

export interface Tool<Shape extends z.ZodRawShape = z.ZodRawShape> extends Heading<Shape> {
  answer(args: Values<Shape>, asking: Asking): Promise<Reply>;
}

interface Row<Shape extends z.ZodRawShape, Name extends CommandName> extends Heading<Shape> {
  command: Name;
  params: (args: Values<Shape>, asking: Asking) => ParamsOf<NoInfer<Name>> | Promise<ParamsOf<NoInfer<Name>>>;
  reply: (result: ResultOf<NoInfer<Name>>, args: Values<Shape>, asking: Asking) => Reply | Promise<Reply>;
}

/** A tool that is not one call of one command. */
export const customTool = <Shape extends z.ZodRawShape>(whole: Tool<Shape>): Tool => whole;

export function tool<Shape extends z.ZodRawShape, Name extends CommandName>(row: Row<Shape, Name>): Tool {
  const { command, params, reply, ...heading } = row;
  return customTool({
    ...heading,
    answer: async (args, asking) => reply(await asking.call(command, await params(args, asking)), args, asking),
  });
}
