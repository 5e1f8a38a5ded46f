export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
/** Of elapsed time. A day on a store's wall clock can be an hour longer or shorter. */
export const DAY_MS = 24 * HOUR_MS;
