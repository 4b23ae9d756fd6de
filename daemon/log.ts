import { once } from 'node:events';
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

/** `daemon.log`, with the two before it as `daemon1.log` and `daemon2.log`. */
export function openLog(alsoToTerminal: boolean): Log {
  const { combine, printf, timestamp } = winston.format;
  const file = new winston.transports.File({
    filename: logFile(),
    maxsize: FILE_BYTES,
    maxFiles: FILES,
    tailable: true,
  });
  const terminal = new winston.transports.Console({ stderrLevels: ['info', 'warn', 'error'] });
  const logger = winston.createLogger({
    format: combine(
      timestamp(),
      printf((line) => `${String(line.timestamp)} ${line.level} ${printable(String(line.message))}`),
    ),
    transports: alsoToTerminal ? [file, terminal] : [file],
  });
  // A log that cannot be written, on a full disk say, is no reason to stop.
  logger.on('error', () => undefined);
  const write = (level: string) => (message: string) => void (logger.writable && logger.log({ level, message }));
  return {
    info: write('info'),
    warn: write('warn'),
    error: write('error'),
    async close() {
      const flushed = once(file, 'finish');
      logger.end();
      await settlesWithin(flushed, 1000);
    },
  };
}
