import type { Resolver } from '../resolver.js';

/** By family. */
export const FLOW_RESOLVERS: Partial<Record<string, Resolver>> = {};
