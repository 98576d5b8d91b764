import { z } from "zod";
import { limits } from "../limits.ts";
import type { Cell } from "../values/cell.ts";

export const nameSchema = z.string().trim().min(1).max(limits.nameLength);

export const versionSchema = z
  .int()
  .nonnegative()
  .describe("The number of the workbook's newest log entry.");

/** Accepts any JSON: whether a value fits is decided against its column, which names the fault. */
export const cellSchema = z.unknown().meta({
  id: "Cell",
  description: "Text, a number, a boolean, an ISO 8601 date or time, a GeoJSON geometry, or null.",
}) as z.ZodType<Cell>;

export const bboxSchema = z
  .tuple([z.number(), z.number(), z.number(), z.number()])
  .describe("West, south, east and north, in degrees.");
export type Bbox = z.infer<typeof bboxSchema>;

export const problemSchema = z
  .looseObject({
    status: z.int(),
    title: z.string(),
    code: z.string().describe("Stable, for programs to branch on."),
    detail: z.string().describe("The cause and the cure."),
  })
  .meta({ id: "Problem" });
export type ProblemDocument = z.infer<typeof problemSchema>;

export const healthSchema = z.object({ status: z.literal("ok") });

export const committedSchema = z.object({ version: versionSchema });
