import { barMarks } from "../grouped/bars.ts";
import { groupedType } from "./chart-type.ts";

export const histogram = groupedType("Histogram", {
  shape: "bars",
  isBinned: true,
  limits: { intervals: 40, categories: 40 },
  order: "key",
  marks: (stage) => barMarks(stage, 0),
});
