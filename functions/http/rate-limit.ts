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
 * Lets each client use a period's count at once, and gives it back evenly over the period. It
 * counts in one instance's memory, so that a refusal costs no storage transaction.
 */
export class RateLimiter {
  /** When each client has its whole allowance back, in order of use. */
  private readonly fullAt = new Map<string, number>();

  constructor(private readonly rate: Rate) {}

  /** @throws {Problem} a 429 that says when to come back. */
  take(client: string, now = performance.now()): void {
    const { count, periodMs, unit } = this.rate;
    const fullAt = Math.max(this.fullAt.get(client) ?? now, now) + periodMs / count;
    const waitMs = Math.round(fullAt - now - periodMs);
    if (waitMs > 0) {
      const retryAfter = Math.ceil(waitMs / 1000);
      const detail = `One address may send ${formatCount(count)} ${unit}. Try again in ${retryAfter} s.`;
      throw new Problem(429, "rate-limited", detail, { retryAfter });
    }
    this.fullAt.delete(client);
    this.fullAt.set(client, fullAt);
    if (this.fullAt.size > MOST_CLIENTS) this.fullAt.delete(this.fullAt.keys().next().value!);
  }
}
