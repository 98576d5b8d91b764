import type { Random } from "../support/random.ts";
import type { Caller } from "./caller.ts";
import type { Findings } from "./findings.ts";

/** What all who take part in a trial share. They work on one workbook, so that they contend. */
export interface Scene {
  caller: Caller;
  findings: Findings;
  workbook: string;
  /** The version that each acknowledged change made. */
  versions: number[];
}

/** One user or program. `act` and `watch` are each called in a loop of their own. */
export interface Actor {
  /** Between two acts. */
  pauseMs: number;
  /** Runs before the faults begin. */
  prepare?(): Promise<void>;
  act(random: Random): Promise<void>;
  /** Checks what a reader sees in the middle of it all. */
  watch?(): Promise<void>;
  /** Checks the outcome, once all is quiet. */
  verify(): Promise<void>;
}
