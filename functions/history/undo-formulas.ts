import { quote } from "#shared/wording.ts";
import { nameIn } from "../formulas/book.ts";
import { cellsOperation } from "../formulas/grid-changes.ts";
import { looseCell, type NameState } from "../formulas/stored.ts";
import { idsOf } from "../sheets/definitions.ts";
import type { Entry, Operation } from "../workbooks/operations.ts";
import { sheetByNumber, type WorkbookState } from "../workbooks/state.ts";
import { isSame, pick, revert, type Three } from "./three-way.ts";
import { undoConflict } from "./undo-conflict.ts";

/** Undoes what an entry did to single formulas and to cells outside the tables. */
export function undoCells(workbook: WorkbookState, { operations }: Entry): Operation[] {
  const changed = operations.filter((operation) => operation.kind === "cells");
  return changed.toReversed().map(({ sheet: number, changes }) => {
    const sheet = sheetByNumber(workbook, number);
    if (!sheet) throw undoConflict("its sheet has been deleted");
    if (
      changes.some(({ row, column, cell }) => !isSame(cell, looseCell(sheet.grid, row, column)))
    ) {
      throw undoConflict(`a cell that it set in ${quote(sheet.name)} has changed since`);
    }
    return cellsOperation(
      sheet,
      changes.map(({ row, column, old }) => ({ row, column, cell: old })),
    );
  });
}

export function revertNames(states: Three<WorkbookState>): Operation[] {
  const byId = pick(states, ({ names }) => new Map(names.map((name) => [name.id, name])));
  const put: NameState[] = [];
  const remove: string[] = [];
  for (const id of idsOf([...states.was.names, ...states.made.names])) {
    const name = pick(byId, (names) => names.get(id));
    if (name.was === name.made) continue;
    const reverted = revert(name, `the name ${quote((name.made ?? name.was)!.name)}`);
    if (reverted === name.now) continue;
    if (reverted) put.push(reverted);
    else remove.push(id);
  }
  const changing = new Set([...idsOf(put), ...remove]);
  const taken = put.find(({ name, scope }) => {
    const holder = nameIn(states.now, name, scope);
    return holder !== undefined && !changing.has(holder.id);
  });
  if (taken) throw undoConflict(`another name is now called ${quote(taken.name)}`);

  const operations: Operation[] = changing.size > 0 ? [{ kind: "names", put, remove }] : [];
  const known = pick(states, ({ externals }) => externals);
  const externals = revert(known, "what is known of other workbooks");
  return externals === known.now ? operations : [...operations, { kind: "externals", externals }];
}
