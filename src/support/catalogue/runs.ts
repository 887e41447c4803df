// Why a step is refused, how a run ends, and what a search warns of.
export const RUNS = {};
