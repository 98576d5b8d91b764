import type { Font } from "@cantoo/fontkit";

declare module "@cantoo/fontkit" {
  interface Font {
    /** Every table and glyph is read through this. */
    stream: { pos: number };
  }
}

/** Ten times what the tables of Noto Sans take. */
const FIRST_STEPS = 1_000_000;
/** Several times what an intricate glyph takes. */
const STEPS_PER_USE = 5_000;

/**
 * fontkit believes every count and offset in a file, so a damaged table can keep it reading until
 * memory runs out. This counts its steps through the file, and stops it.
 */
export class ReadingLimit {
  #steps = FIRST_STEPS;

  watch({ stream }: Font): void {
    let position = stream.pos;
    Object.defineProperty(stream, "pos", {
      get: () => position,
      set: (next: number) => {
        this.#steps--;
        this.#check();
        position = next;
      },
    });
  }

  within<T>(work: () => T): T {
    this.#check();
    this.#steps += STEPS_PER_USE;
    const result = work();
    // fontkit swallows an error in a table, and goes on without the table.
    this.#check();
    return result;
  }

  #check(): void {
    if (this.#steps < 0) throw new RangeError("The font takes too long to read.");
  }
}
