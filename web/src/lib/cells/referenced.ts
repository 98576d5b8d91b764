import { movedArea } from "#shared/formulas/addresses.ts";
import { nameKey } from "#shared/formulas/names.ts";
import type { Reference, TableReference } from "#shared/formulas/tree.ts";
import { areaOf, tokensOf } from "../formulas/spelling.ts";
import type { CellSheet } from "./cell-sheet.svelte.ts";
import { fromArea, type Rectangle } from "./rectangles.ts";

function tableCells(cells: CellSheet, { columns, sections }: TableReference): Rectangle[] {
  const { table } = cells.store;
  const places = columns.map((text) =>
    cells.options.sheet.columns.findIndex(({ id, name }) =>
      [id, name].map(nameKey).includes(nameKey(text)),
    ),
  );
  const isPlain = sections.every((section) => section === "data" || section === "this row");
  if (!table || !isPlain || places.includes(-1)) return [];
  const { row } = cells.selection.active;
  const across = places.map((place) => table.left + place);
  return [
    {
      ...table,
      ...(across.length > 0 && { left: Math.min(...across), right: Math.max(...across) }),
      ...(sections.includes("this row") && { top: row, bottom: row }),
    },
  ];
}

/** The cells of this sheet that a reference in its active cell means. */
export function cellsMeant(cells: CellSheet, to: Reference): Rectangle[] {
  const { vocabulary } = cells;
  const { id } = cells.options.sheet;
  const isHere = (text?: string) => text === undefined || vocabulary.sheetCalled(text)?.id === id;
  if (to.workbook !== undefined) return [];
  if (to.kind === "area") return isHere(to.sheet) ? [fromArea(to.area)] : [];
  if (to.kind === "table") return isHere(to.table) ? tableCells(cells, to) : [];
  const name = vocabulary.nameCalled(to.name, to.sheet);
  const parts = name?.simple ? tokensOf(name.formula).flatMap((token) => areaOf(token) ?? []) : [];
  // A name's references without `$` move with the cell that uses it.
  const { row, column } = cells.selection.active;
  return parts
    .filter(({ sheet }) => isHere(sheet))
    .map(({ area }) => fromArea(movedArea(area, row, column)));
}
