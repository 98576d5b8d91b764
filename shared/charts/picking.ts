import type { Column } from "../api/sheets.ts";
import { columnsOf } from "../filters/columns.ts";
import type { Comparison, Filter, Literal } from "../filters/filter.ts";
import { parseFilter } from "../filters/parse.ts";
import { allOf, literal, oneOf } from "../filters/write.ts";
import type { Cell } from "../values/cell.ts";
import { fromScalar, isTimeType, toScalar, type ScalarType } from "../values/scalars.ts";
import { compareText } from "../values/text.ts";
import { keyFormatter } from "./formats.ts";
import type { Pick, Range } from "./picture.ts";

const MOST_NAMED = 3;

export function pickKeys(column: Column, keys: Cell[]): Pick {
  const names =
    keys.length > MOST_NAMED ? `${keys.length} values` : keys.map(keyFormatter(column)).join(", ");
  return { filter: oneOf(column, keys), label: `${column.name}: ${names}` };
}

export const allPicks = (picks: Pick[]): Pick => ({
  filter: allOf(...picks.map(({ filter }) => filter)),
  label: picks.map(({ label }) => label).join(", "),
});

/** All the values from the first key to the last, which holds however many lie between. */
export function keyRunFilter(column: Column, keys: Cell[]): string {
  if (keys.length <= MOST_NAMED) return oneOf(column, keys);
  const [first, last] = [keys[0]!, keys.at(-1)!].map((key) => literal(key, column.type));
  return `${column.id} ge ${first!} and ${column.id} le ${last!}`;
}

/** From the first value on, and below the second (`lt`) or up to it (`le`). */
export function rangeFilter({ id, type }: Column, [from, to]: Range, upper: "lt" | "le"): string {
  const write = (value: number) =>
    literal(isTimeType(type) ? fromScalar(value, type as ScalarType) : value, type);
  return `${id} ge ${write(from)} and ${id} ${upper} ${write(to)}`;
}

/** A cell as it is compared, with times in milliseconds. */
export type Comparable = string | number | null;

export function comparable(cell: Cell | undefined, { type }: Column): Comparable {
  if (cell === null || cell === undefined || type === "geometry") return null;
  if (type === "text") return cell as string;
  const scalar = toScalar(cell, type);
  return Number.isNaN(scalar) ? null : scalar;
}

function holds(value: Comparable, comparison: Comparison, given: Literal): boolean {
  const other = typeof given === "boolean" ? Number(given) : given;
  const operand = typeof other === "object" ? (other?.time ?? null) : other;
  if (comparison === "eq" || comparison === "ne") {
    return (value === operand) === (comparison === "eq");
  }
  if (value === null || operand === null) return false;
  const sign =
    typeof value === "string" ? compareText(value, String(operand)) : value - Number(operand);
  return { gt: sign > 0, ge: sign >= 0, lt: sign < 0, le: sign <= 0 }[comparison];
}

export type PickTest = (valueOf: (column: string) => Comparable) => boolean;

/** None where the filter holds a test that only the server can make. */
function compile(filter: Filter): PickTest | undefined {
  switch (filter.kind) {
    case "and":
    case "or": {
      const tests = filter.operands.map(compile);
      if (tests.includes(undefined)) return undefined;
      const join = filter.kind === "and" ? "every" : "some";
      return (valueOf) => tests[join]((test) => test!(valueOf));
    }
    case "not": {
      const test = compile(filter.operand);
      return test && ((valueOf) => !test(valueOf));
    }
    case "compare":
      return (valueOf) => holds(valueOf(filter.column), filter.comparison, filter.value);
    case "in":
      return (valueOf) => filter.values.some((value) => holds(valueOf(filter.column), "eq", value));
    default:
      return undefined;
  }
}

/** Tells which marks a filter picks. None where it asks about more than the `known` columns. */
export function pickTest(text: string | undefined, known: readonly string[]): PickTest | undefined {
  if (!text) return undefined;
  try {
    const filter = parseFilter(text);
    return columnsOf(filter).every((id) => known.includes(id)) ? compile(filter) : undefined;
  } catch {
    // It may come from a mistyped address. The views that it filters say what is wrong with it.
    return undefined;
  }
}
