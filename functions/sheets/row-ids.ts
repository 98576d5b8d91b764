import type { Base } from "../bases/base.ts";
import type { BaseRef, SheetState } from "../workbooks/state.ts";

/** A row's id as its base has it. One that the base skips falls between two whole numbers. */
export const idInBase = ({ keptIds, idOffset }: BaseRef, id: number): number =>
  id <= keptIds ? id : Math.max(id - idOffset, keptIds + 0.5);

export const idInSheet = ({ keptIds, idOffset }: BaseRef, id: number): number =>
  id <= keptIds ? id : id + idOffset;

/** -1 where the base has no such row. */
export const basePosition = (sheet: Pick<SheetState, "base">, base: Base, id: number): number =>
  base.identity.positionOf(idInBase(sheet.base, id));
