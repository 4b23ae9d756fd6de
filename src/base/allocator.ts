/**
 * For the daemon's environment. glibc gives freed memory back readily only if it lay in a mapping of its own, and left
 * to itself it maps fewer blocks the longer it runs. Children exit when they are unused, so they do without.
 */
export const MAPPING_VARIABLE = 'MALLOC_MMAP_THRESHOLD_';
export const SMALLEST_MAPPED_BYTES = 16_384;
