import { Problem } from "#shared/problem.ts";

/** An undo never overwrites a later change. */
export const undoConflict = (fault: string): Problem =>
  new Problem(
    409,
    "undo-conflict",
    `This change cannot be undone by itself: ${fault}. Restore an earlier version instead.`,
  );
