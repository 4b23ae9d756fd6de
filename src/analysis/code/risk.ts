import type { Risk } from '../../graph/code-answers.js';

/** The least fan-in, or fan-out, of each level. */
export const RISK_LEVELS = [
  { level: 'critical', fanIn: 100, fanOut: 50 },
  { level: 'high', fanIn: 30, fanOut: 25 },
  { level: 'medium', fanIn: 10, fanOut: 10 },
] as const;

/** How much may break when a function is changed, or how much may break it. */
export function riskOf(fanIn: number, fanOut: number): Risk {
  return RISK_LEVELS.find((least) => fanIn >= least.fanIn || fanOut >= least.fanOut)?.level ?? 'low';
}
