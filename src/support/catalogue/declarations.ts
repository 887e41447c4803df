// Texts that parse, but do not expand or link, or that look like slips.
export const DECLARATIONS = {};
