/** Requests a minute. A till sends hundreds of sales in one request, so it stays far below this. */
export const DEFAULT_RATE_LIMIT = 6000;
