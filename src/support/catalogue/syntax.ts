// Texts that cannot be parsed.
export const SYNTAX = {};
