import type { WorkbookState } from "../workbooks/state.ts";
import { publicState } from "./privacy/public-state.ts";

/** Every member sees all of a workbook, and everyone else sees the same part of it. */
export type Audience = "public" | "members";

/** A workbook as an audience sees it. For the public, what is private does not exist. */
export const stateFor = (workbook: WorkbookState, audience: Audience): WorkbookState =>
  audience === "members" ? workbook : publicState(workbook);
