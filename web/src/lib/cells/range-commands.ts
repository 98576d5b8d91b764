// What is done to all the selected cells at once.
import { printAddress, type Position } from "#shared/formulas/addresses.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";
import { explain } from "#client/problems.ts";
import type { CellSheet } from "./cell-sheet.svelte.ts";
import type { Placed } from "./cell-store.svelte.ts";
import { refusalOf, type CellChange } from "./cell-writer.svelte.ts";
import { overlap, positionsIn, sizeOf, type Rectangle } from "./rectangles.ts";

/** Each is a request and a version. */
const MOST_CHANGED = 200;

const tooMany = (verb: string, most: number) =>
  new Problem(
    400,
    "too-many-cells",
    `At most ${formatCount(most)} cells can be ${verb} at once here. Select fewer, or use the grid for a table's rows.`,
  );

/** The selection, without the empty end of a large one, such as a whole column. */
export function selectedCells({ selection: { range }, store }: CellSheet): Rectangle | undefined {
  return sizeOf(range) > MOST_CHANGED ? overlap(range, store.used) : range;
}

export function checkReadable(range: Rectangle): void {
  if (sizeOf(range) > limits.windowCells) throw tooMany("taken", limits.windowCells);
}

/** Changes the cells for which `plan` gives a change. If it throws for any, none is changed. */
export async function changeCells(
  cells: CellSheet,
  range: Rectangle | undefined,
  plan: (cell: Placed, at: Position) => Omit<CellChange, "at"> | undefined,
): Promise<void> {
  const { canEdit, ontrouble } = cells.options;
  if (!range || !canEdit) return;
  let failing: Position | undefined;
  try {
    checkReadable(range);
    const placed = (await cells.store.read(range)).flat();
    const changes = positionsIn(range)
      .flat()
      .flatMap((at, index) => {
        failing = at;
        const change = plan(placed[index]!, at);
        return change ? { at, ...change } : [];
      });
    failing = undefined;
    if (changes.length > MOST_CHANGED) throw tooMany("changed", MOST_CHANGED);
    const [refused] = await cells.writer.write(range, changes);
    if (refused && !cells.writer.heldAt(refused.at)) {
      ontrouble(`${printAddress(refused.at)} was not changed. ${refused.fault.text}`);
    }
  } catch (error) {
    const where = failing ? `Nothing was changed, because of ${printAddress(failing)}. ` : "";
    ontrouble(where + refusalOf(error).text);
  }
}

export function clearCells(cells: CellSheet): Promise<void> {
  const { writer } = cells;
  const range = selectedCells(cells);
  return changeCells(cells, range, ({ value, formula, part }, at) => {
    writer.discard(at);
    const isEmpty = value === null && !formula && !writer.heldAt(at);
    // A column cannot do without its name, so a range that takes in the header leaves it.
    if (isEmpty || (part === "header" && sizeOf(range!) > 1)) return undefined;
    return { patch: { value: null }, ...(part !== "header" && { typed: "" }) };
  });
}

export const formatCells = (cells: CellSheet, format: string | null): Promise<void> =>
  changeCells(cells, selectedCells(cells), (cell) =>
    (cell.format ?? null) === format ? undefined : { patch: { format } },
  );

export async function takeBack(cells: CellSheet, from: "undoable" | "redoable"): Promise<void> {
  try {
    const range = await cells.writer.takeBack(from);
    if (range && !cells.entry) cells.goTo(range);
  } catch (error) {
    cells.options.ontrouble(explain(error));
  }
}
