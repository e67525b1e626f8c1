export const MAX_DEPTH = 100;
export const MAX_MEGABYTES = 128;
export const MAX_BYTES = MAX_MEGABYTES * 1024 * 1024;
