import { plural, quote } from "#shared/wording.ts";
import type { ImportedTable } from "./importer.ts";

const NAMED = 10;

/** Warns of the parts of a file that gave no table. With no report of their own, they use the first. */
export function withLeftOut(
  tables: ImportedTable[],
  names: string[],
  { code, reason, noun }: { code: string; reason: string; noun: string },
): ImportedTable[] {
  const [first, ...rest] = tables;
  if (!first || names.length === 0) return tables;

  const list = names.slice(0, NAMED).map(quote).join(", ") + (names.length > NAMED ? ", …" : ".");
  const warning = { code, detail: `${reason} ${plural(names.length, noun)}: ${list}` };
  const report = () => {
    const own = first.report();
    return { ...own, warnings: [...own.warnings, warning] };
  };
  return [{ ...first, report }, ...rest];
}
