import { appendFileSync, existsSync, renameSync, statSync } from 'node:fs';
import { Writable } from 'node:stream';
import winston from 'winston';
import { printable } from '../src/base/format.js';
import { settlesWithin } from '../src/base/slices.js';
import { logFile } from './home.js';

const FILE_BYTES = 1024 * 1024;
const FILES = 3;

export interface Log {
  info(message: string): void;
  warn(message: string): void;
  error(message: string): void;
  close(): Promise<void>;
}

function rotate(file: string): void {
  const older = (age: number): string => file.replace(/\.log$/, `${age || ''}.log`);
  for (let age = FILES - 1; age > 0; age--) if (existsSync(older(age - 1))) renameSync(older(age - 1), older(age));
}

/** winston's own File transport drops the lines that it has buffered each time it rotates. */
function rotatingFile(file: string): Writable {
  return new Writable({
    write(line: Buffer, _encoding, done) {
      try {
        if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) + line.length > FILE_BYTES) rotate(file);
        appendFileSync(file, line, { mode: 0o600 });
      } catch {
        // A log that cannot be written, on a full disk say, is no reason to stop.
      }
      done();
    },
  });
}

/** `daemon.log`, with the two before it as `daemon1.log` and `daemon2.log`. */
export function openLog(alsoToTerminal: boolean): Log {
  const { combine, printf, timestamp } = winston.format;
  const file = new winston.transports.Stream({ stream: rotatingFile(logFile()) });
  const terminal = new winston.transports.Console({ stderrLevels: ['info', 'warn', 'error'] });
  const logger = winston.createLogger({
    format: combine(
      timestamp(),
      printf((line) => `${String(line.timestamp)} ${line.level} ${printable(String(line.message))}`),
    ),
    transports: alsoToTerminal ? [file, terminal] : [file],
  });
  const write = (level: string) => (message: string) => void (logger.writable && logger.log({ level, message }));
  return {
    info: write('info'),
    warn: write('warn'),
    error: write('error'),
    async close() {
      await settlesWithin(new Promise<void>((resolve) => logger.end(resolve)), 1000);
    },
  };
}
