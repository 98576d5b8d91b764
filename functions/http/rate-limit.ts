import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";

/** Past this many, the client that was seen longest ago is forgotten. */
const MOST_CLIENTS = 50_000;

export interface Rate {
  count: number;
  periodMs: number;
  /** What is counted and over how long, such as "heavy requests a minute". */
  unit: string;
}

/**
 * Lets a client use a period's count at once, and gives it back evenly over the period. It takes
 * and returns the time at which the client has their whole allowance back.
 * @throws {Problem} a 429 that says when to come back.
 */
export function spend(rate: Rate, wasFullAt: number | undefined, now: number): number {
  const { count, periodMs, unit } = rate;
  const fullAt = Math.max(wasFullAt ?? now, now) + periodMs / count;
  const waitMs = Math.round(fullAt - now - periodMs);
  if (waitMs <= 0) return fullAt;

  const retryAfter = Math.ceil(waitMs / 1000);
  const wait = retryAfter < 120 ? `${retryAfter} s` : `${Math.ceil(retryAfter / 60)} minutes`;
  const detail = `One address may send ${formatCount(count)} ${unit}. Try again in ${wait}.`;
  throw new Problem(429, "rate-limited", detail, { retryAfter });
}

/** Counts in one instance's memory, so that a refusal costs no storage transaction. */
export class RateLimiter {
  /** When each client has its whole allowance back, in order of use. */
  private readonly fullAt = new Map<string, number>();

  constructor(private readonly rate: Rate) {}

  take(client: string, now = performance.now()): void {
    const fullAt = spend(this.rate, this.fullAt.get(client), now);
    this.fullAt.delete(client);
    this.fullAt.set(client, fullAt);
    if (this.fullAt.size > MOST_CLIENTS) this.fullAt.delete(this.fullAt.keys().next().value!);
  }
}
