// Files that cannot be read or written.
export const FILES = {};
