// What a compiled formula gets for each reference to cells.
import { SHEET_ROWS, type Position } from "#shared/formulas/addresses.ts";
import type { Source } from "#shared/formulas/host.ts";
import { Range, Union, type Operand } from "#shared/formulas/ranges.ts";
import { REF, VALUE } from "#shared/formulas/values.ts";
import {
  A1,
  locateArea,
  locateTable,
  moves,
  rectangleOf,
  shifted,
  tableColumns,
  type Rectangle,
} from "./locating.ts";
import type { SheetValues } from "./sheet-values.ts";
import type { BoundArea, BoundTable } from "./stored.ts";

export const fixedSource = (operand: Operand): Source => ({
  varies: false,
  operand: () => operand,
});

const rangeOf = (values: SheetValues, found?: Rectangle): Range | typeof REF =>
  found ? new Range(values, found.top, found.left, found.bottom, found.right) : REF;

function areaOn(values: SheetValues, bound: BoundArea, here: Position) {
  const area = locateArea(values.page, bound, here);
  return rangeOf(values, area && rectangleOf(values.page, area));
}

/** The way to one cell of a certain column, which a formula column takes once for every row. */
function oneCell(values: SheetValues, bound: BoundArea): Source["value"] {
  const found = areaOn(values, bound, A1);
  if (!(found instanceof Range) || found.width > 1 || !bound.rows || moves(bound.columns)) return;
  const [first, last] = bound.rows;
  const column = values.column(found.left);
  if (!moves(bound.rows)) return found.height === 1 ? () => column.cell(found.top) : undefined;
  if (!("offset" in first && "offset" in last) || first.offset !== last.offset) return;
  return (here) => column.cell(shifted(here.row, first.offset, SHEET_ROWS));
}

/** `sheets` are those of `Jan:Dec!A1`, or else the one. */
export function areaSource(sheets: readonly SheetValues[], bound: BoundArea): Source {
  if (sheets.length === 0) return fixedSource(REF);
  const operand = (here: Position): Operand => {
    const ranges = sheets.map((values) => areaOn(values, bound, here));
    if (ranges.length === 1) return ranges[0]!;
    const found = ranges.filter((range) => range instanceof Range);
    return found.length > 0 ? new Union(found) : REF;
  };
  const varies = moves(bound.rows) || moves(bound.columns);
  const value = sheets.length === 1 ? oneCell(sheets[0]!, bound) : undefined;
  return { ...(varies ? { varies, operand } : fixedSource(operand(A1))), ...(value && { value }) };
}

export function tableSource(values: SheetValues, bound: BoundTable): Source {
  const { page } = values;
  if (!bound.sections.includes("this row")) {
    return fixedSource(rangeOf(values, locateTable(page, bound, A1)));
  }
  const [left, right] = tableColumns(page, bound) ?? [];
  if (left === undefined) return fixedSource(REF);
  const { top, bottom } = page.rows;
  const isInTable = ({ row }: Position) => row >= top && row <= bottom;
  const column = values.column(left);
  return {
    varies: true,
    operand: (here) =>
      isInTable(here) ? new Range(values, here.row, left, here.row, right) : VALUE,
    ...(left === right && { value: (here) => (isInTable(here) ? column.cell(here.row) : VALUE) }),
  };
}
