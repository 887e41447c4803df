// Requests that cannot be met, and notes on how one was read.
export const REQUESTS = {};
