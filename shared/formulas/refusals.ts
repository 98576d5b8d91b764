import { Problem } from "../problem.ts";

/** `position` counts characters from 1. */
export const invalidFormula = (position: number, reason: string, code = "invalid-formula") =>
  new Problem(422, code, `The formula has a fault at character ${position}: ${reason}.`, {
    position,
    reason,
  });
