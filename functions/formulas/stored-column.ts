import type { Run } from "#shared/formulas/ranges.ts";
import { timeToSerial } from "#shared/formulas/serials.ts";
import type { Value } from "#shared/formulas/values.ts";
import { isNumberType, isTimeType } from "#shared/values/scalars.ts";
import { entryText, type ScalarSegment, type Segment } from "../bases/segment.ts";
import type { Frame, Group } from "../queries/frame.ts";
import type { ColumnState } from "../workbooks/state.ts";
import type { Stretch } from "./row-axis.ts";
import { NotLoaded } from "./run.ts";
import { textValue, valueAt } from "./values.ts";

/** Where in its group a row of a stretch stands. */
export const indexIn = ({ row, position, group }: Stretch, wanted: number): number =>
  position - group.start + wanted - row;

/** A column's stored cells as formulas read them. It holds the segments that it has loaded. */
export class StoredColumn {
  private readonly segments: (Segment | undefined)[] = [];
  private readonly numbers = new Map<Segment, Float64Array | undefined>();

  constructor(
    private readonly frame: Frame,
    private readonly column: ColumnState,
  ) {}

  /** @throws {NotLoaded} */
  require(groups: readonly Group[]): void {
    const missing = [...new Set(groups)].filter(({ index }) => !this.segments[index]);
    if (missing.length === 0) return;
    const load = async (group: Group) => {
      this.segments[group.index] = await this.frame.segment(this.column, group);
    };
    throw new NotLoaded(() => this.frame.eachGroup(load, missing));
  }

  segment(group: Group): Segment {
    if (!this.segments[group.index]) this.require([group]);
    return this.segments[group.index]!;
  }

  value(stretch: Stretch, row: number): Value {
    return valueAt(this.segment(stretch.group), indexIn(stretch, row));
  }

  run(stretch: Stretch, row: number, length: number): Run {
    const segment = this.segment(stretch.group);
    const start = indexIn(stretch, row);
    if (segment.kind === "text") {
      return {
        kind: "coded",
        row,
        codes: segment.codes.subarray(start, start + length),
        entries: segment.ends.length,
        entry: (code) => (code === 0 ? null : textValue(entryText(segment, code))),
      };
    }
    const numbers = segment.kind === "scalar" && this.numbersOf(segment);
    if (numbers) return { kind: "numbers", row, values: numbers.subarray(start, start + length) };
    const values = Array.from({ length }, (_, offset) => valueAt(segment, start + offset));
    return { kind: "values", row, values };
  }

  /** Absent unless every cell is a number, a date or empty. */
  private numbersOf(segment: ScalarSegment): Float64Array | undefined {
    if (!this.numbers.has(segment)) {
      const { type, values, flagged } = segment;
      const all = isTimeType(type) ? values.map(timeToSerial) : isNumberType(type) && values;
      this.numbers.set(segment, all && Object.keys(flagged).length === 0 ? all : undefined);
    }
    return this.numbers.get(segment);
  }
}
