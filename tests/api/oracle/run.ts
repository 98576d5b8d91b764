import type { Model } from "./model.ts";
import type { Random } from "../../support/random.ts";
import type { RemoteSheet } from "./remote-sheet.ts";

/** One sheet twice, in Cartable and in the model, and the source of what happens to both. */
export interface Run {
  random: Random;
  model: Model;
  remote: RemoteSheet;
}

/** Makes a change on both sides, or asks both a question, and fails where they differ. */
export type Step = (run: Run) => Promise<void>;
