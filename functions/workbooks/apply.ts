import { convertCell } from "#shared/values/convert.ts";
import { withCells, withColumns } from "../formulas/grid-changes.ts";
import { withOwnSheets } from "./belonging.ts";
import {
  reviveSheet,
  type DefineOperation,
  type Entry,
  type Operation,
  type PutOperation,
  type RowsOperation,
  type ViewsOperation,
} from "./operations.ts";
import type { RowEdit, RowEdits } from "./row-edits.ts";
import {
  geometryColumnNumbers,
  sheetByNumber,
  type ColumnState,
  type SheetState,
  type WorkbookState,
} from "./state.ts";

const highest = (numbers: readonly number[]): number =>
  numbers.reduce((most, number) => Math.max(most, number), 0);

export function changeRows(sheet: SheetState, operation: RowsOperation, rev: number): SheetState {
  const changes: [number, RowEdit][] = [];
  const untouched: RowEdit = { rev, cells: {}, cellRevs: {} };
  const editOf = (id: number) => sheet.edits.get(id) ?? untouched;

  for (const { id, cells } of operation.insert) {
    const merged = { ...editOf(id).cells, ...cells };
    changes.push([id, { rev, insertedAt: rev, cells: merged, cellRevs: {} }]);
  }
  for (const { id, cells } of operation.update) {
    const edit = editOf(id);
    const cellRevs = { ...edit.cellRevs };
    for (const number of Object.keys(cells)) cellRevs[Number(number)] = rev;
    changes.push([id, { ...edit, rev, cells: { ...edit.cells, ...cells }, cellRevs }]);
  }
  for (const { id } of operation.delete) changes.push([id, { ...editOf(id), rev, deleted: true }]);

  const placing = geometryColumnNumbers(sheet);
  const keepsBounds =
    operation.insert.length + operation.delete.length === 0 &&
    operation.update.every(({ cells }) => placing.every((number) => !(number in cells)));
  return {
    ...sheet,
    edits: sheet.edits.with(changes),
    rowCount: sheet.rowCount + operation.insert.length - operation.delete.length,
    bbox: keepsBounds ? sheet.bbox : undefined,
    changedAt: rev,
  };
}

function convertEdits(edits: RowEdits, { number, type }: ColumnState): RowEdits {
  const changes: [number, RowEdit][] = [];
  edits.forEach((edit, id) => {
    const cell = edit.cells[number];
    if (cell === undefined) return;
    changes.push([id, { ...edit, cells: { ...edit.cells, [number]: convertCell(cell, type) } }]);
  });
  return edits.with(changes);
}

function define(sheet: SheetState, operation: DefineOperation, version: number): SheetState {
  const { definition, fills = {} } = operation;
  const placing = geometryColumnNumbers(definition);
  const sources = { ...sheet.sources };
  let { edits } = sheet;
  let keepsBounds = String(placing) === String(geometryColumnNumbers(sheet));

  for (const column of definition.columns) {
    const { number, type } = column;
    const source = (sources[number] ??= { fill: fills[number] ?? null, conversions: [], type });
    if (source.type === type) continue;
    // The base is immutable, so its cells are converted as they are read.
    sources[number] = { ...source, conversions: [...source.conversions, type], type };
    edits = convertEdits(edits, column);
    if (placing.includes(number)) keepsBounds = false;
  }
  const bbox = keepsBounds ? sheet.bbox : undefined;
  const grid = withColumns(sheet, definition.columns);
  const stamps = { definedAt: version, changedAt: version };
  return { ...sheet, ...definition, sources, edits, grid, bbox, ...stamps };
}

/** Puts a sheet in its place, and raises the counters past the numbers that it uses. */
function withSheet(
  workbook: WorkbookState,
  sheet: SheetState,
  { position = workbook.sheets.findIndex(({ number }) => number === sheet.number), rowId = 0 },
): WorkbookState {
  const { rows, columns } = workbook.counters;
  const columnNumber = highest(sheet.columns.map(({ number }) => number));
  const others = workbook.sheets.filter(({ number }) => number !== sheet.number);
  return {
    ...workbook,
    sheets: others.toSpliced(position, 0, sheet),
    counters: {
      sheet: Math.max(workbook.counters.sheet, sheet.number),
      rows: { ...rows, [sheet.number]: Math.max(rows[sheet.number] ?? 0, rowId) },
      columns: { ...columns, [sheet.number]: Math.max(columns[sheet.number] ?? 0, columnNumber) },
    },
  };
}

function put(workbook: WorkbookState, operation: PutOperation): WorkbookState {
  const { sheet, position, lastRowId, keepsRevisions } = operation;
  const { version } = workbook;
  const revisionFloor = keepsRevisions ? sheet.revisionFloor : version;
  const stamped = { ...reviveSheet(sheet), revisionFloor, definedAt: version, changedAt: version };
  return withSheet(workbook, stamped, { position, rowId: lastRowId });
}

function changedById<Item extends { id: string }>(
  items: readonly Item[],
  { put, remove }: { put: readonly Item[]; remove: readonly string[] },
): Map<string, Item> {
  const gone = new Set(remove);
  const kept = items.filter(({ id }) => !gone.has(id));
  return new Map([...kept, ...put].map((item) => [item.id, item]));
}

function changeViews(workbook: WorkbookState, operation: ViewsOperation): WorkbookState {
  const views = changedById(workbook.views, operation);
  const { frontPage } = workbook;
  return {
    ...workbook,
    views: [...views.values()],
    frontPage: frontPage !== null && views.has(frontPage) ? frontPage : null,
  };
}

function applyOperation(workbook: WorkbookState, operation: Operation): WorkbookState {
  const { version } = workbook;
  switch (operation.kind) {
    case "rows": {
      const sheet = changeRows(sheetByNumber(workbook, operation.sheet)!, operation, version);
      return withSheet(workbook, sheet, { rowId: highest(operation.insert.map(({ id }) => id)) });
    }
    case "define-sheet": {
      const sheet = define(sheetByNumber(workbook, operation.sheet)!, operation, version);
      return withSheet(workbook, sheet, {});
    }
    case "cells": {
      const sheet = sheetByNumber(workbook, operation.sheet)!;
      const grid = withCells(sheet.grid, operation.changes);
      return withSheet(workbook, { ...sheet, grid, changedAt: version }, {});
    }
    case "names":
      return { ...workbook, names: [...changedById(workbook.names, operation).values()] };
    case "counters":
      return { ...workbook, counters: operation.counters };
    case "externals":
      return { ...workbook, externals: operation.externals };
    case "put-sheet":
      return put(workbook, operation);
    case "remove-sheet":
      return {
        ...workbook,
        sheets: workbook.sheets.filter(({ number }) => number !== operation.sheet),
      };
    case "files": {
      const gone = new Set([...operation.remove, ...operation.put.map(({ id }) => id)]);
      const kept = workbook.files.filter(({ id }) => !gone.has(id));
      return { ...workbook, files: [...kept, ...operation.put] };
    }
    case "links":
      return { ...workbook, links: operation.links };
    case "views":
      return changeViews(workbook, operation);
    case "privacy": {
      const parts = new Set([...workbook.privateParts, ...operation.hide]);
      for (const part of operation.show) parts.delete(part);
      return { ...workbook, privateParts: [...parts] };
    }
    case "properties":
      return { ...workbook, ...operation.properties };
  }
}

/** The state after operations that are not logged yet, for checking what they would lead to. */
export const preview = (workbook: WorkbookState, operations: readonly Operation[]): WorkbookState =>
  withOwnSheets(operations.reduce(applyOperation, { ...workbook, version: workbook.version + 1 }));

/** The state after an entry. Pure, so every instance that replays the log reaches the same one. */
export function applyEntry(workbook: WorkbookState, entry: Entry): WorkbookState {
  if (entry.version !== workbook.version + 1) {
    throw new Error(
      `The log of ${workbook.id} jumps from ${workbook.version} to ${entry.version}.`,
    );
  }
  return preview({ ...workbook, updated: entry.time }, entry.operations);
}
