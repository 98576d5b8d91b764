import type { Column } from "#shared/api/sheets.ts";
import type { Filter, Literal } from "#shared/filters/filter.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isNumberType } from "#shared/values/scalars.ts";
import { DAY_MS, timeToDate, timeToDatetime } from "#shared/values/time.ts";
import { operatorsFor, type Condition, type OperatorName } from "./operators.ts";

const OPPOSITES: Partial<Record<OperatorName, OperatorName>> = {
  oneOf: "noneOf",
  noneOf: "oneOf",
  eq: "ne",
  ne: "eq",
  empty: "filled",
  filled: "empty",
  contains: "lacks",
};

/** `undefined` where no cell of the column is exactly this value. */
function cellOf(value: Literal, { type }: Column): Cell | undefined {
  if (value === null) return null;
  if (typeof value === "string") return type === "text" && value !== "" ? value : undefined;
  if (typeof value === "boolean") return type === "boolean" ? value : undefined;
  if (typeof value === "number") {
    return isNumberType(type) && Number.isFinite(value) ? value : undefined;
  }
  if (type === "date") return value.time % DAY_MS === 0 ? timeToDate(value.time) : undefined;
  const isExact = type === "datetime" && Number.isInteger(value.time);
  return isExact ? timeToDatetime(value.time) : undefined;
}

function withCells(operator: OperatorName, values: Literal[], column: Column) {
  const operands = values.map((value) => cellOf(value, column));
  const isReadable = operands.length > 0 && operands.every((cell) => cell !== undefined);
  return isReadable ? { operator, operands } : undefined;
}

function readComparison(
  { comparison, value }: Extract<Filter, { kind: "compare" }>,
  column: Column,
): Condition | undefined {
  const isEquality = comparison === "eq" || comparison === "ne";
  if (value === null) {
    const operator = comparison === "eq" ? "empty" : "filled";
    return isEquality ? { operator, operands: [] } : undefined;
  }
  const isListed = isEquality && !operatorsFor(column).includes(comparison);
  const list = comparison === "eq" ? "oneOf" : "noneOf";
  return withCells(isListed ? list : comparison, [value], column);
}

function read(filter: Filter, column: Column): Condition | undefined {
  switch (filter.kind) {
    case "compare":
      return readComparison(filter, column);
    case "in":
      return withCells("oneOf", filter.values, column);
    case "text": {
      const ignoresCase = filter.ignoresCase && filter.text === filter.text.toLowerCase();
      return ignoresCase ? withCells(filter.test, [filter.text], column) : undefined;
    }
    case "flagged":
      return { operator: "flagged", operands: [] };
    case "not": {
      const inner = read(filter.operand, column);
      const operator = inner && OPPOSITES[inner.operator];
      return operator && { ...inner, operator };
    }
    default:
      return undefined;
  }
}

/** The menu's form of a test of this column, where it has one that means exactly the same. */
export function readCondition(filter: Filter, column: Column): Condition | undefined {
  const condition = read(filter, column);
  return condition && operatorsFor(column).includes(condition.operator) ? condition : undefined;
}
