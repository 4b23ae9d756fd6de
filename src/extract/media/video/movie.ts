import type { Position } from '../values.js';

/** What a container says. Its reader fills this in as it goes, so what came before any damage is kept. */
export interface Movie {
  /** In seconds. */
  duration?: number | undefined;
  dimensions?: string | undefined;
  videoCodec?: string | undefined;
  audioCodec?: string | undefined;
  title?: string | undefined;
  make?: string | undefined;
  model?: string | undefined;
  gps?: Position | undefined;
  /** Best first. */
  dates: [tag: string, written: string | undefined][];
}
