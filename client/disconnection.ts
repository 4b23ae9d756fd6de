// How a call fails when the daemon goes away, and whether it may then be made again.
import { Failure, isFailure } from '../src/base/errors.js';
import { checkBeforeRepeating } from '../src/commands/effects.js';

const LOGS = '`ftreekgd logs` may say why';

export const daemonGone = (): Failure =>
  new Failure('disconnected', `The daemon went away before it answered. ${LOGS}.`);

/** For a call that was sent, and so may have been carried out. */
export function unanswered(method: string): Failure {
  const check = checkBeforeRepeating(method);
  if (check === undefined) return daemonGone();
  const cause = `The daemon went away before it answered, so \`${method}\` may or may not have been done.`;
  return Object.assign(new Failure('disconnected', `${cause} ${check} ${LOGS} it went.`), { mayHaveWritten: true });
}

/** True also of a write that was never sent, or that a stopping daemon refused: neither has begun. */
export const mayAskAgain = (error: unknown): boolean =>
  isFailure(error, 'disconnected') && !('mayHaveWritten' in error);
