import type { GridModel } from "../grid-model.svelte.ts";
import type { Group } from "./branch.ts";
import type { Level } from "./query.ts";

const months = new Intl.DateTimeFormat(undefined, {
  year: "numeric",
  month: "long",
  timeZone: "UTC",
});
const days = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeZone: "UTC" });

export function groupLabel({ columns }: GridModel, levels: Level[], { path }: Group): string {
  const key = path.at(-1) ?? null;
  const { column, period } = levels[path.length - 1]!;
  if (key === null) return "(Empty)";
  if (period === "year") return String(key);
  if (period) return (period === "month" ? months : days).format(new Date(String(key)));
  return columns.formatterOf(column)(key);
}
