import { dotMarks, lineMark } from "../grouped/lines.ts";
import { groupedType } from "./chart-type.ts";

export const line = groupedType("Line", {
  shape: "lines",
  floats: true,
  limits: { intervals: 200, categories: 100 },
  order: "key",
  marks: ({ layers, slotPixels }) => [...layers.map(lineMark), ...dotMarks(layers, slotPixels)],
});
