/** What `verify` decides of a closed process, and how a report words each. */
export const CLOSED_CLAIMS = {
  noError: 'no-error',
  noDeadlock: 'no-deadlock',
  noTimeStop: 'no-time-stop',
  noUnread: 'no-unread',
} as const;

export type ProcessClaim = keyof typeof CLOSED_CLAIMS | 'conformance';
