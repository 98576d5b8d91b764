import type { Cell } from "#shared/values/cell.ts";

/** What typed text turned out to be: a cell, or else why it is none, with the cure. */
export type Reading = { cell: Cell; fault?: undefined } | { cell?: undefined; fault: string };
