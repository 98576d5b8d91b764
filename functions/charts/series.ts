import { chartLimits, type Series, type SeriesQuery } from "#shared/api/charts.ts";
import { isNumberType, isTimeType } from "#shared/values/scalars.ts";
import { malformedTerm, parseTerms, type Term } from "../queries/aggregate-terms.ts";
import type { Frame } from "../queries/frame.ts";
import { measures } from "../queries/measures.ts";
import { compileQuery, selectRows, type Selection } from "../queries/selection.ts";
import { categoriesOf, categoryAxis, topGroups } from "./categories.ts";
import type { Axis, Groups } from "./groups.ts";
import { intervalAxis } from "./intervals.ts";
import { unsuitable } from "./scalars.ts";

/** Gives a value for each group that is shown, or null where it has no rows. */
type Measurer = (groups: Groups) => Promise<(number | null)[]>;

function measurerOf(frame: Frame, mask: Uint8Array, { text, name, args }: Term): Measurer {
  if (name === "count" && !args) {
    return ({ present, rowCounts }) =>
      Promise.resolve(present.map((group) => rowCounts[group] || null));
  }
  const measure = measures.find((candidate) => candidate.name === name);
  if (!measure || args?.length !== 1) {
    throw malformedTerm(text, "A measure is count, or one of a column, such as sum(price).");
  }
  const column = frame.column(args[0]!);
  if (name !== "count" && name !== "distinct" && !isNumberType(column.type)) {
    throw unsuitable(column, `a chart of ${name}() needs numbers`);
  }
  return async (groups) => {
    const values = await measure.of({ ...groups, frame, mask }, column);
    const { present, rowCounts } = groups;
    return present.map((group, index) => (rowCounts[group] ? (values[index] as number) : null));
  };
}

async function axisOf(frame: Frame, selection: Selection, query: SeriesQuery, first: Measurer) {
  const column = frame.column(query.x);
  const isAuto = query.by === "auto";
  if (query.by === "value" || (isAuto && !isTimeType(column.type))) {
    const categories = await categoriesOf(frame, selection.mask, column);
    const needsBins =
      isAuto && isNumberType(column.type) && categories.present.length > query.limit;
    if (!needsBins) return categoryAxis(categories, query, first);
  }
  return intervalAxis(frame, selection, column, query);
}

/** Each group's place among those shown. The others get the place after the last. */
function placesOf({ groupCount, present }: Pick<Groups, "groupCount" | "present">): Uint16Array {
  const places = new Uint16Array(groupCount).fill(present.length);
  present.forEach((group, place) => (places[group] = place));
  return places;
}

/** Divides each group of the axis by the commonest values of a column, and the rest together. */
async function splitGroups(frame: Frame, mask: Uint8Array, axis: Axis, columnId: string) {
  const all = await categoriesOf(frame, mask, frame.column(columnId));
  const room = chartLimits.series - (all.present.length > chartLimits.series ? 1 : 0);
  const sizes = Float64Array.from(all.present, (group) => all.rowCounts[group]!);
  const named = topGroups(all.present, sizes, room).sort((a, b) => a - b);
  const others = all.present.length - named.length;
  const parts = [
    ...(await all.keysOf(named)).map((split) => ({ split })),
    ...(others > 0 ? [{ others }] : []),
  ];

  const alongAxis = placesOf(axis);
  const amongParts = placesOf({ ...all, present: named });
  const stride = axis.present.length + 1;
  const groupOf = new Uint32Array(mask.length);
  const rowCounts = new Uint32Array(stride * parts.length);
  for (let position = 0; position < mask.length; position++) {
    if (mask[position] === 0) continue;
    const group =
      amongParts[all.groupOf[position]!]! * stride + alongAxis[axis.groupOf[position]!]!;
    groupOf[position] = group;
    rowCounts[group]!++;
  }
  const present = parts.flatMap((_, part) => axis.present.map((_, place) => part * stride + place));
  return { parts, groups: { groupOf, groupCount: rowCounts.length, rowCounts, present } };
}

export async function chartSeries(frame: Frame, query: SeriesQuery): Promise<Series> {
  const terms = parseTerms(query.measure);
  if (terms.length === 0 || terms.length > chartLimits.series) {
    throw malformedTerm(query.measure, `List 1 to ${chartLimits.series} measures.`);
  }
  const selection = await selectRows(frame, compileQuery(frame, query));
  const { mask, total } = selection;
  const measurers = terms.map((term) => measurerOf(frame, mask, term));
  const axis = await axisOf(frame, selection, query, measurers[0]!);
  const { parts, groups } = query.split
    ? await splitGroups(frame, mask, axis, query.split)
    : { parts: [{}], groups: axis };

  const series: Series["series"] = [];
  const length = axis.present.length;
  for (const [measure, measurer] of measurers.entries()) {
    const values = await measurer(groups);
    parts.forEach((part, index) => {
      series.push({ measure, ...part, values: values.slice(index * length, (index + 1) * length) });
    });
  }
  return { ...axis.facts, series, total };
}
