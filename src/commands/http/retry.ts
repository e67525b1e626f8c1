const MAX_RATE_LIMIT_RETRIES = 3;
const MAX_WAIT_SECONDS = 60;

/** Returns the seconds that `Retry-After` asks for, as a number or as a date. Undefined if it is missing or invalid. */
export function parseRetryAfter(headers: Headers): number | undefined {
  const value = headers.get('retry-after') ?? '';
  if (/^\d+(\.\d+)?$/.test(value)) return Math.ceil(Number(value));
  // An HTTP date starts with the day of the week. Date.parse alone would also accept "-1".
  const date = /^[A-Z][a-z]{2}/.test(value) ? Date.parse(value) : NaN;
  if (Number.isNaN(date)) return undefined;
  // The server's clock may differ from ours.
  const now = Date.parse(headers.get('date') ?? '') || Date.now();
  return Math.max(0, Math.ceil((date - now) / 1000));
}

/** Returns how long to wait before sending a request again, or undefined if it should not be sent again. */
export function secondsUntilRetry(status: number, headers: Headers, retriesSoFar: number): number | undefined {
  const requested = parseRetryAfter(headers);
  const isRateLimited = status === 429 && retriesSoFar < MAX_RATE_LIMIT_RETRIES;
  const isBrieflyUnavailable = status === 503 && requested !== undefined && retriesSoFar === 0;
  if (!isRateLimited && !isBrieflyUnavailable) return undefined;
  // Wait at least a second, because some servers round the remaining time down to 0.
  const seconds = Math.max(1, requested ?? 2 ** retriesSoFar);
  return seconds <= MAX_WAIT_SECONDS ? seconds : undefined;
}
