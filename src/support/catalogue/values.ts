// Numbers, zones and arguments that are wrong, and the limits of the work.
export const VALUES = {};
