// What names and paths say by custom, in any of the languages.

const CONSTRUCTORS = ['__init__', '__new__', '__post_init__', 'constructor', 'initialize', '__construct'];

/** The names that a class's constructor may have. */
export function constructorNames(className: string, language: unknown): string[] {
  return [...CONSTRUCTORS, className, ...(language === 'swift' ? ['init'] : [])];
}
