import type { Series } from "../../api/charts.ts";
import { isNumberType, isTimeType } from "../../values/scalars.ts";
import { titleOf } from "../formats.ts";
import { emptyNote, logNote } from "../notes.ts";
import type { Picture, Table } from "../picture.ts";
import { columnFor, type ChartRequest } from "../request.ts";
import { drawGrouped } from "./draw.ts";
import { isStacked, measuresOf } from "./measures.ts";
import type { GroupedModel } from "./model.ts";
import { seriesQueryOf } from "./query.ts";
import { slotsOf, type Slot } from "./slots.ts";
import type { GroupedStyle } from "./style.ts";
import { tracesOf } from "./traces.ts";

function notesOf(model: GroupedModel, answer: Series, unplaced: Slot[]): string[] {
  const { definition, x, by, isBanded, measures, traces } = model;
  const { keys = [], keyCount, empty, notPositive } = answer;
  const notes: string[] = [];
  if (keys.length > 0 && keys.length < keyCount) {
    const end = definition.order === "smallest" ? "lowest" : "top";
    const share = `${keys.length} of ${keyCount.toLocaleString()}`;
    notes.push(`The ${end} ${share} values of ${x.name}, by ${measures[0]!.name}.`);
  }
  const shortest = x.type === "date" && ["second", "minute", "hour"].includes(definition.period!);
  if (isTimeType(x.type) && definition.period && definition.period !== by && keyCount > 0) {
    const why = shortest ? "dates have no time of day" : `there are too many ${definition.period}s`;
    notes.push(`By ${by}, since ${why}.`);
  }
  const isLog = definition.yAxis?.scale === "log";
  const low = isLog
    ? traces.flatMap(({ values }) => values.filter((value) => (value ?? 1) <= 0))
    : [];
  return [
    ...notes,
    ...emptyNote(by === "value" && isBanded ? 0 : empty, x.name),
    ...logNote(notPositive, "row"),
    ...logNote(low.length + unplaced.filter(({ key }) => key !== null).length, "value"),
  ];
}

const tableOf = ({ x, slots, traces }: GroupedModel): Table => ({
  headings: [titleOf(x), ...traces.map(({ name }) => name)],
  rows: slots.map(({ label }, index) => [
    label,
    ...traces.map(({ values, format, isCount }) => {
      const value = values[index] ?? (isCount ? 0 : undefined);
      return value === undefined ? "" : format(value);
    }),
  ]),
});

/** Fetches the measures of groups of rows, and shows them in a style. */
export async function loadGrouped(style: GroupedStyle, request: ChartRequest): Promise<Picture> {
  const { source, sheet, definition, locale } = request;
  const { splitBy, xAxis, legends, zoom = {} } = definition;
  const x = columnFor(sheet, definition.x, "the groups");
  const split = splitBy === undefined ? undefined : columnFor(sheet, splitBy, "the split");
  const measures = measuresOf(definition, sheet);
  const answer = await source.series(seriesQueryOf(style, request));

  const { by } = answer;
  const isBanded =
    style.isSideways === true ||
    xAxis?.scale === "category" ||
    (by === "value" && (style.shape === "bars" || !isNumberType(x.type)));
  const least = xAxis?.scale === "log" ? 0 : -Infinity;
  const hasPlace = ({ key, range }: Slot) =>
    isBanded || range !== undefined || (key !== null && (key as number) > least);
  const all = slotsOf(answer, x, zoom, locale);
  const slots = all.filter(hasPlace);
  const traces = tracesOf(answer, slots, measures, split, request);
  const stacks = !style.floats && isStacked(definition, measures);
  const model = {
    style,
    definition,
    x,
    split,
    by,
    isBanded,
    isStacked: stacks,
    slots,
    measures,
    traces,
    locale,
  };

  const swatches = traces.map(({ name, color }) => ({ label: name, color }));
  const hasLegend = legends?.includes("series") ?? (traces.length > 1 || split !== undefined);
  const parts = [x.name, split?.name].filter(Boolean).join(" and ");
  return {
    summary: `${measures.map(({ name }) => name).join(", ")} by ${parts}`,
    isEmpty: slots.length === 0,
    notes: notesOf(
      model,
      answer,
      all.filter((slot) => !hasPlace(slot)),
    ),
    legends: hasLegend ? { series: { title: split?.name, swatches } } : {},
    table: () => tableOf(model),
    draw: (size, picked) => drawGrouped(model, size, picked),
  };
}
