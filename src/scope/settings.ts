export const DEFAULT_MODEL = 'Xenova/all-MiniLM-L6-v2';

/** A root's settings, under the names that config files use. */
export interface Settings {
  include: string[];
  exclude: string[];
  gitignore: boolean;
  metadata: boolean;
  content: boolean;
  embed: boolean;
  embed_budget: number;
  idle_seconds: number;
  poll: boolean;
  model: string;
}

export const DEFAULT_SETTINGS: Settings = {
  include: [],
  exclude: [],
  gitignore: true,
  metadata: true,
  content: true,
  embed: true,
  embed_budget: 250_000,
  idle_seconds: 300,
  poll: false,
  model: DEFAULT_MODEL,
};

/** Settings given as flags. The root remembers them, and they outrank its config files. */
export type RootOptions = Partial<Pick<Settings, 'include' | 'exclude' | 'metadata' | 'content' | 'embed' | 'model'>>;
