import { barMarks } from "../grouped/bars.ts";
import { groupedType } from "./chart-type.ts";

export const column = groupedType("Column", {
  shape: "bars",
  limits: { intervals: 60, categories: 30 },
  order: "largest",
  marks: (stage) => barMarks(stage, 0.2),
});
