// Why Fig. 5 refuses a type, and where two types differ.
export const FORMATION = {};
