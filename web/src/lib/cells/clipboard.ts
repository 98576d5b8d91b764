import type { Position } from "#shared/formulas/addresses.ts";
import { explain } from "#client/problems.ts";
import { readTsv } from "../editing/paste/read-tsv.ts";
import { movedFormula } from "../formulas/spelling.ts";
import { blockText, type ClipboardText } from "../grid/copying/clipboard-text.ts";
import type { CellSheet } from "./cell-sheet.svelte.ts";
import type { Placed } from "./cell-store.svelte.ts";
import { changeCells, checkReadable, selectedCells } from "./range-commands.ts";
import { between, firstOf, holds, lastOf, sizeOf, type Rectangle } from "./rectangles.ts";
import { readTyped, typedText, valueAsText } from "./typing.ts";

/** The clipboard gets values. Their formulas wait here, for a paste of the same text. */
let lastCopy: { text: string; from: Position; block: Placed[][] } | undefined;

const sameLines = (text: string) => text.replace(/\r\n?/g, "\n");

function remember(range: Rectangle, block: Placed[][]): ClipboardText {
  const lines = block.map((line) =>
    line.map((cell) => ({
      text: valueAsText(cell),
      isText: typeof cell.value === "string" && (cell.column?.type ?? "text") === "text",
    })),
  );
  const written = blockText(lines);
  lastCopy = { text: sameLines(written["text/plain"]), from: firstOf(range), block };
  return written;
}

export async function copyCells(cells: CellSheet, event: ClipboardEvent): Promise<void> {
  const range = selectedCells(cells);
  if (!range) return;
  event.preventDefault();
  try {
    checkReadable(range);
    const known = cells.store.known(range);
    if (known) {
      const written = remember(range, known);
      for (const type of ["text/plain", "text/html"] as const) {
        event.clipboardData?.setData(type, written[type]);
      }
      return;
    }
    // The browser lets a copy wait for its content only in this form.
    const written = cells.store.read(range).then((block) => remember(range, block));
    const blob = async (type: keyof ClipboardText) => new Blob([(await written)[type]], { type });
    const item = new ClipboardItem({
      "text/plain": blob("text/plain"),
      "text/html": blob("text/html"),
    });
    await Promise.all([written, navigator.clipboard.write([item])]);
  } catch (error) {
    cells.options.ontrouble(`Nothing was copied. ${explain(error)}`);
  }
}

/** A copy of a cell in another place, with its references moved. */
function copyOf(source: Placed, from: Position, target: Placed, at: Position) {
  const typed = source.formula
    ? movedFormula(source.formula, at.row - from.row, at.column - from.column)
    : typedText(source);
  if (target.part !== "outside") return { typed, patch: readTyped(target, typed, true) };
  const format = source.format ?? target.format;
  const patch = readTyped({ ...target, format }, typed, true);
  return { typed, patch: { ...(format && { format }), ...patch } };
}

/** One cell fills the selection. A block starts at its first cell. */
export function pasteCells(cells: CellSheet, text: string): Promise<void> {
  const own = lastCopy?.text === sameLines(text) ? lastCopy : undefined;
  const lines = own?.block ?? readTsv(text);
  const [height, width] = [
    lines.length,
    lines.reduce((most, line) => Math.max(most, line.length), 1),
  ];
  const { top, left } = cells.selection.range;
  const block = { top, left, bottom: top + height - 1, right: left + width - 1 };
  const range = sizeOf(block) === 1 ? selectedCells(cells) : block;
  if (!range) return Promise.resolve();
  if (!holds(cells.limits, lastOf(range))) {
    cells.options.ontrouble("Nothing was pasted, because it does not fit in the cells on show.");
    return Promise.resolve();
  }
  cells.selection.cover(range);
  return changeCells(cells, range, (target, at) => {
    const [down, across] = [(at.row - top) % height, (at.column - left) % width];
    const source = lines[down]![across];
    if (source === undefined) return undefined;
    if (typeof source !== "string") {
      const from = { row: own!.from.row + down, column: own!.from.column + across };
      return copyOf(source, from, target, at);
    }
    // A block from elsewhere holds values. Only a formula pasted alone is meant as one.
    const isFormula = sizeOf(block) === 1 && text.startsWith("=");
    const typed = /^['=]/.test(source) && !isFormula ? `'${source}` : source;
    const isIdle = typed === "" && target.value === null && !target.formula;
    return isIdle ? undefined : { typed, patch: readTyped(target, typed, true) };
  });
}

/** Copies the selection's first row down the rest of it, or the row above into a single one. */
export async function fillDown(cells: CellSheet): Promise<void> {
  const range = selectedCells(cells);
  if (!range || range.bottom === 0) return;
  const row = range.top === range.bottom ? range.top - 1 : range.top;
  try {
    const first = between({ row, column: range.left }, { row, column: range.right });
    const [sources] = await cells.store.read(first);
    await changeCells(cells, { ...range, top: row + 1 }, (target, at) =>
      copyOf(sources![at.column - range.left]!, { row, column: at.column }, target, at),
    );
  } catch (error) {
    cells.options.ontrouble(explain(error));
  }
}
