// Scopes and values in Python, JavaScript and TypeScript.
export type FlowSurface = object;
export type FlowUses = object;
