import type { Comparison, Filter, Literal } from "#shared/filters/filter.ts";
import { Problem } from "#shared/problem.ts";
import type { ColumnType } from "#shared/values/cell.ts";
import { isNumberType, isTimeType } from "#shared/values/scalars.ts";
import { parseInstant, timeToDatetime } from "#shared/values/time.ts";
import { quote } from "#shared/wording.ts";
import type { ScalarSegment, Segment, TextSegment } from "../bases/segment.ts";
import type { ColumnState } from "../workbooks/state.ts";
import type { Frame } from "./frame.ts";
import { allOf, anyOf, not, type GroupTest } from "./masks.ts";
import { relatedTest } from "./related.ts";
import { compileSearch } from "./searching.ts";
import {
  cellsAmong,
  compareScalars,
  compareSegments,
  compareTexts,
  emptyCells,
  flaggedCells,
} from "./segment-tests.ts";
import { entriesMatching, lowerCaseEntriesMatching, rowsWithEntries } from "./text-matching.ts";

const EXAMPLES: Record<ColumnType, string> = {
  text: "text in single quotes",
  integer: "a number",
  number: "a number",
  boolean: "true or false",
  date: "a date such as 2024-03-01",
  datetime: "a time such as 2024-03-01T09:30:00Z",
  geometry: "null, or use bbox",
};

function mismatch(column: ColumnState, fault: string): Problem {
  const detail = `The column ${quote(column.id)} has the type ${column.type}, ${fault}.`;
  return new Problem(400, "filter-type-mismatch", detail, { column: column.id });
}

/** A literal as the column's segments hold it. */
function operandOf(column: ColumnState, value: NonNullable<Literal>): string | number {
  const { type } = column;
  if (type === "text" && typeof value === "string") return value;
  if (isNumberType(type) && typeof value === "number") return value;
  if (type === "boolean" && typeof value === "boolean") return Number(value);
  if (isTimeType(type) && typeof value === "object") return value.time;
  if (isTimeType(type) && typeof value === "string" && !Number.isNaN(parseInstant(value))) {
    return parseInstant(value);
  }
  const shown = typeof value === "object" ? timeToDatetime(value.time) : quote(value);
  throw mismatch(
    column,
    `so it cannot be compared with ${shown}. Compare it with ${EXAMPLES[type]}`,
  );
}

export const columnTest =
  (frame: Frame, column: ColumnState, test: (segment: Segment) => Uint8Array): GroupTest =>
  async (group) =>
    test(await frame.segment(column, group));

function compare(
  frame: Frame,
  column: ColumnState,
  comparison: Comparison,
  value: Literal,
): GroupTest {
  if (comparison === "ne") return not(compare(frame, column, "eq", value));
  if (value === null)
    return comparison === "eq" ? columnTest(frame, column, emptyCells) : anyOf([]);
  const operand = operandOf(column, value);
  return columnTest(frame, column, (segment) =>
    typeof operand === "string"
      ? compareTexts(segment as TextSegment, comparison, operand)
      : compareScalars(segment as ScalarSegment, comparison, operand),
  );
}

const familyOf = (type: ColumnType): string =>
  isNumberType(type) ? "number" : isTimeType(type) ? "time" : type;

function compareColumns(
  frame: Frame,
  left: ColumnState,
  comparison: Comparison,
  right: ColumnState,
): GroupTest {
  if (comparison === "ne") return not(compareColumns(frame, left, "eq", right));
  if (left.type === "geometry" || familyOf(left.type) !== familyOf(right.type)) {
    throw mismatch(
      left,
      `so it cannot be compared with the ${right.type} column ${quote(right.id)}`,
    );
  }
  return async (group) =>
    compareSegments(
      await frame.segment(left, group),
      comparison,
      await frame.segment(right, group),
    );
}

function among(frame: Frame, column: ColumnState, values: readonly Literal[]): GroupTest {
  const wanted = new Set(
    values.flatMap((value) => (value === null ? [] : operandOf(column, value))),
  );
  const listed = columnTest(frame, column, (segment) => cellsAmong(segment, wanted));
  return values.includes(null) ? anyOf([listed, columnTest(frame, column, emptyCells)]) : listed;
}

/** Checks a filter against the sheet's columns, and gives the test that runs it. */
export function compileFilter(frame: Frame, filter: Filter): GroupTest {
  if ("operands" in filter) {
    const tests = filter.operands.map((operand) => compileFilter(frame, operand));
    return filter.kind === "and" ? allOf(tests) : anyOf(tests);
  }
  if (filter.kind === "not") return not(compileFilter(frame, filter.operand));
  if (filter.kind === "search") return compileSearch(frame, filter.words) ?? not(anyOf([]));

  const column = frame.column(filter.column);
  switch (filter.kind) {
    case "compare":
      return compare(frame, column, filter.comparison, filter.value);
    case "compare-columns":
      return compareColumns(frame, column, filter.comparison, frame.column(filter.other));
    case "in":
      return among(frame, column, filter.values);
    case "related":
      return relatedTest(frame, filter, compileFilter);
    case "flagged":
      return columnTest(frame, column, flaggedCells);
    case "text":
      if (column.type !== "text") throw mismatch(column, `and ${filter.test}() needs text`);
      return columnTest(frame, column, (segment) => {
        const text = segment as TextSegment;
        const matching = filter.ignoresCase ? lowerCaseEntriesMatching : entriesMatching;
        return rowsWithEntries(text.codes, matching(text, filter.test, filter.text));
      });
  }
}
