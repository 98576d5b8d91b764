import { barMarks } from "../grouped/bars.ts";
import { groupedType } from "./chart-type.ts";

export const bar = groupedType("Bar", {
  shape: "bars",
  isSideways: true,
  limits: { intervals: 30, categories: 30 },
  order: "largest",
  marks: (stage) => barMarks(stage, 0.2, true),
});
