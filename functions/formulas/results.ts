import type { Value } from "#shared/formulas/values.ts";
import { memory } from "../runtime/memory.ts";

/** What an entry takes beside its text, where it is no number. */
const ENTRY_BYTES = 32;
/** The cache hears of a result's growth in steps of this size. */
const REPORTED_BYTES = 64 * 1024;

/**
 * Results that are filled in as they are asked for. Their key names all their inputs, so whoever
 * computes one gets the same, and requests can share them.
 */
export class Results {
  /** NaN where the result is no number, or is not known yet. */
  readonly numbers: Float64Array;
  private others?: (Value | undefined)[];
  private bytes: number;
  private reported = 0;

  private constructor(
    private readonly key: string,
    length: number,
  ) {
    this.numbers = new Float64Array(length).fill(NaN);
    this.bytes = this.numbers.byteLength;
    this.report();
  }

  static of(key: string, length: number): Results {
    return (memory().get(`results/${key}`) as Results | undefined) ?? new Results(key, length);
  }

  get(index: number): Value | undefined {
    const number = this.numbers[index]!;
    return Number.isNaN(number) ? this.others?.[index] : number;
  }

  set(index: number, value: Value): void {
    if (typeof value === "number") {
      this.numbers[index] = value;
      return;
    }
    if (!this.others) this.bytes += this.numbers.byteLength;
    (this.others ??= new Array<Value | undefined>(this.numbers.length))[index] = value;
    if (typeof value === "string") this.bytes += ENTRY_BYTES + 2 * value.length;
    if (this.bytes > this.reported + REPORTED_BYTES) this.report();
  }

  private report(): void {
    this.reported = this.bytes;
    memory().set(`results/${this.key}`, this, this.bytes);
  }
}
