import type { Pages } from "#shared/api/reports/arrangement.ts";

export function isShownOn(on: Pages | undefined, isFirst: boolean, isLast: boolean): boolean {
  return { every: true, first: isFirst, last: isLast, exceptFirst: !isFirst }[on ?? "every"];
}
