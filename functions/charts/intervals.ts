import { chartLimits, periods, type Period, type SeriesQuery } from "#shared/api/charts.ts";
import { isNumberType, isTimeType } from "#shared/values/scalars.ts";
import { lastAtMost } from "../bases/bisect.ts";
import type { Frame } from "../queries/frame.ts";
import type { Selection } from "../queries/selection.ts";
import type { ColumnState } from "../workbooks/state.ts";
import { linearEdges, logEdges, periodEdges, yearsEdges } from "./edges.ts";
import type { Axis, Groups } from "./groups.ts";
import { extentOf, scalarsOf, unsuitable, type Extent } from "./scalars.ts";

const SLICES = 4_096;
/** Where fewer of the periods have rows, a longer period tells more. */
const LEAST_FILLED_SHARE = 0.6;
const FEWEST_PERIODS = 4;

/** Rows outside the edges, or without a value, go to a last group that is not shown. */
function groupBetween(edges: number[], values: Float64Array, mask: Uint8Array): Groups {
  const count = edges.length - 1;
  const low = edges[0]!;
  const high = edges[count]!;
  const bounds = Float64Array.from(edges);
  // A table of even slices gives a start that is seldom a step off, which beats bisecting.
  const perUnit = SLICES / (high - low);
  const starts = Uint16Array.from({ length: SLICES + 1 }, (_, slice) =>
    Math.min(Math.max(lastAtMost(edges, low + slice / perUnit), 0), count - 1),
  );

  const groupOf = new Uint32Array(mask.length);
  const rowCounts = new Uint32Array(count + 1);
  for (let position = 0; position < mask.length; position++) {
    if (mask[position] === 0) continue;
    const value = values[position]!;
    let group = count;
    if (value >= low && value < high) {
      group = starts[((value - low) * perUnit) | 0]!;
      while (value < bounds[group]!) group--;
      while (value >= bounds[group + 1]!) group++;
    }
    groupOf[position] = group;
    rowCounts[group]!++;
  }
  return { groupOf, groupCount: count + 1, rowCounts, present: [...Array(count).keys()] };
}

interface Ruling {
  by: "bin" | Period;
  edges: number[];
}

/** The periods that fit, shortest first. A chosen one may go past `limit`, as far as any may. */
function periodRulings(column: ColumnState, { min, max }: Extent, query: SeriesQuery): Ruling[] {
  const chosen = periods.find((period) => period === query.by);
  const shortest = Math.max(
    periods.indexOf(chosen ?? "second"),
    periods.indexOf(column.type === "date" ? "day" : "second"),
  );
  const most = chosen ? chartLimits.keys : query.limit;
  // Weeks straddle months, so zooming into a month would cut its first and last week short.
  const candidates = periods.slice(shortest).filter((by) => by !== "week" || by === chosen);
  const fitting = candidates.flatMap<Ruling>((by) => {
    const edges = periodEdges(by, min, max, most);
    return edges ? { by, edges } : [];
  });
  if (fitting.length === 0) return [{ by: "year", edges: yearsEdges(min, max, most) }];
  if (query.by !== "auto") return fitting.slice(0, 1);
  return fitting.filter(({ edges }, index) => index === 0 || edges.length > FEWEST_PERIODS);
}

function binRuling(column: ColumnState, extent: Extent, { xScale, limit }: SeriesQuery): Ruling {
  const edges =
    xScale === "log"
      ? logEdges(extent.smallestPositive, extent.max, limit)
      : linearEdges(extent.min, extent.max, limit, column.type === "integer");
  return { by: "bin", edges };
}

const isFilled = ({ present, rowCounts }: Groups) =>
  present.filter((group) => rowCounts[group]! > 0).length >= LEAST_FILLED_SHARE * present.length;

/** Groups by bins or periods that suit the values of the chosen rows. */
export async function intervalAxis(
  frame: Frame,
  { mask, total }: Selection,
  column: ColumnState,
  query: SeriesQuery,
): Promise<Axis> {
  const isTime = isTimeType(column.type);
  if (!isTime && query.by !== "auto" && query.by !== "bin") {
    throw unsuitable(column, "only dates and times have periods");
  }
  if (!isTime && !isNumberType(column.type)) throw unsuitable(column, "only numbers have bins");

  const values = await scalarsOf(frame, column);
  const extent = extentOf(values, mask);
  const notPositive = !isTime && query.xScale === "log" ? extent.notPositive : 0;
  const leftOut = { empty: total - extent.count, notPositive };
  if (extent.count === notPositive) {
    const none = { groupOf: new Uint32Array(mask.length), rowCounts: new Uint32Array(1) };
    const by = isTime ? "day" : "bin";
    return {
      ...none,
      groupCount: 1,
      present: [],
      facts: { by, edges: [], keyCount: 0, ...leftOut },
    };
  }

  const rulings = isTime
    ? periodRulings(column, extent, query)
    : [binRuling(column, extent, query)];
  for (let index = 0; ; index++) {
    const ruling = rulings[index]!;
    const groups = groupBetween(ruling.edges, values, mask);
    if (index === rulings.length - 1 || isFilled(groups)) {
      return { ...groups, facts: { ...ruling, keyCount: groups.present.length, ...leftOut } };
    }
  }
}
