import { Problem } from "#shared/problem.ts";
import type { Block } from "./block.ts";

// A step is one try at placing an element, or about two lines of what a try places.
const POINTS_PER_STEP = 30;
const MOST_STEPS_PER_TRY = 30;
const allowances = { report: 400_000, element: 200, page: 2_000 };

/** Elements that try their content more than once multiply when nested. This bounds the product. */
export class Effort {
  #stepsLeft = allowances.report;

  allowFor(item: "element" | "page"): void {
    this.#stepsLeft += allowances[item];
  }

  /** Counts each time that a block, or what is left of it, is tried. */
  metered(block: Block): Block {
    return {
      ...block,
      place: (space) => {
        const piece = block.place(space);
        this.#spend(1 + Math.min(MOST_STEPS_PER_TRY, (piece?.height ?? 0) / POINTS_PER_STEP));
        return piece?.rest ? { ...piece, rest: this.metered(piece.rest) } : piece;
      },
    };
  }

  #spend(steps: number): void {
    this.#stepsLeft -= steps;
    if (this.#stepsLeft >= 0) return;
    throw new Problem(
      422,
      "layout-too-complex",
      "The report has too many ways to be laid out. Nest fewer columns, containers with " +
        "conditions and keepTogether elements inside each other.",
    );
  }
}
