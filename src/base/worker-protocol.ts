/** The functions that a child process offers. Arguments and results must survive a structured clone. */
export type WorkerApi = Record<string, (...args: never[]) => Promise<unknown>>;

export interface WorkerCall {
  id: number;
  method: string;
  args: unknown[];
}

export type WorkerOutcome = { id: number; result: unknown } | { id: number; error: string };

export type WorkerReply = WorkerOutcome & { residentBytes: number };
