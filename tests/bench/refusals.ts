import { match, ok } from "node:assert";
import type { Report } from "./report.ts";
import type { Call } from "./timing.ts";

const QUICK_MS = 1_000;

/** Times a request that must be refused with a 4xx whose detail names the limit. */
export async function refusalMs({ url, ...init }: Call, naming: RegExp): Promise<number> {
  const start = performance.now();
  const response = await fetch(url, init);
  const { detail } = (await response.json()) as { detail: string };
  const ms = performance.now() - start;
  ok(response.status >= 400 && response.status < 500, `${url} answered ${response.status}.`);
  match(detail, naming);
  return ms;
}

export function addRefusal(report: Report, what: string, ms: number, mostMs = QUICK_MS): void {
  const work = `Refusing ${what}`;
  report.add({ work, ours: { value: ms }, against: "limit", theirs: { value: mostMs }, most: 1 });
}
