// What a repair changes and costs, and why there is none.
export const REPAIR = {};
