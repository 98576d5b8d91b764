// The elements that binding replaces with static ones.
import type { z } from "zod";
import { type BoxSpec, elementOf } from "./box.ts";
import { treeLookShape } from "./content.ts";
import {
  dataTableShape,
  dataTreeShape,
  includeShape,
  regionShape,
  repeatShape,
  viewShape,
} from "./data.ts";
import { chartShape, mapShape } from "./figures.ts";
import { tableLookShape } from "./table.ts";
import type { Members } from "./values.ts";

const leafSchemas = [
  elementOf("dataTable", { ...tableLookShape, ...dataTableShape }),
  elementOf("region", { ...tableLookShape, ...regionShape }),
  elementOf("dataTree", { ...treeLookShape, ...dataTreeShape }),
  elementOf("view", viewShape),
  elementOf("include", includeShape),
  elementOf("chart", chartShape),
  elementOf("map", mapShape),
] as const;

export interface RepeatElement<Child> extends BoxSpec, Members<typeof repeatShape> {
  kind: "repeat";
  content: Child[];
  otherwise?: Child[] | undefined;
}

export type DataLeaf = z.infer<(typeof leafSchemas)[number]>;

export function dataSchemasOf(content: z.ZodType) {
  const otherwise = content.optional().describe("Shown if there are no rows.");
  return [...leafSchemas, elementOf("repeat", { ...repeatShape, content, otherwise })] as const;
}
