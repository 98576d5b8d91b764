import { z } from "zod";
import { limits } from "../../limits.ts";
import { type BoxSpec, elementOf, indexTermsSchema } from "./box.ts";
import { plainTextSchema, richTextSchema } from "./content.ts";
import {
  alignSchema,
  borderSchema,
  fillSchema,
  linkSchema,
  type Members,
  penSchema,
  sidesSchema,
  sizeSchema,
  textStyleSchema,
  verticalAlignSchema,
} from "./values.ts";

const MOST_ROWS = 1_000_000;

/** How a column looks, wherever its cells come from. */
export const columnLookShape = {
  width: sizeSchema.optional().describe("By default it is measured."),
  align: alignSchema.optional().describe("By default right for numbers, else left."),
  style: textStyleSchema.optional(),
};

const columnSchema = z
  .strictObject({ title: plainTextSchema.optional(), ...columnLookShape })
  .meta({ id: "ReportTableColumn" });
export type TableColumn = z.infer<typeof columnSchema>;

const cellShape = {
  text: richTextSchema.optional(),
  columnSpan: z.int().min(1).max(limits.sheetColumns).optional(),
  rowSpan: z.int().min(1).max(MOST_ROWS).optional(),
  align: alignSchema.optional(),
  verticalAlign: verticalAlignSchema.optional(),
  style: textStyleSchema.optional(),
  background: fillSchema.optional(),
  border: borderSchema.optional(),
  link: linkSchema.optional(),
  index: indexTermsSchema.optional(),
};

export interface RichCell<Child> extends Members<typeof cellShape> {
  content?: Child[] | undefined;
}
export type TableCell<Child> = string | number | null | RichCell<Child>;

const rowShape = {
  role: z
    .enum(["header", "group", "subtotal", "total"])
    .optional()
    .describe("Header rows at the top repeat on every page, and so do the open groups."),
  level: z.int().min(0).max(20).optional().describe("Of a group or a subtotal. 0 is outermost."),
  style: textStyleSchema.optional(),
  background: fillSchema.optional(),
};

export interface RichRow<Child> extends Members<typeof rowShape> {
  cells: TableCell<Child>[];
}
export type TableRow<Child> = TableCell<Child>[] | RichRow<Child>;

/** How a table looks, wherever its rows come from. */
export const tableLookShape = {
  keyColumns: z
    .int()
    .min(0)
    .max(20)
    .optional()
    .describe("How many leading columns repeat when the others go on further pages. By default 1."),
  lines: z.enum(["rows", "grid", "none"]).optional().describe("By default `rows`."),
  pen: penSchema.optional().describe("Of the lines."),
  stripe: fillSchema.optional().describe("Behind every second row."),
  cellPadding: sidesSchema.optional(),
  headerStyle: textStyleSchema.optional(),
  headerBackground: fillSchema.optional(),
};

export interface TableElement<Child> extends BoxSpec, Members<typeof tableLookShape> {
  kind: "table";
  columns?: (string | TableColumn)[] | undefined;
  rows: TableRow<Child>[];
}

export function tableSchemaOf(elements: z.ZodType) {
  const richCell = z.strictObject({ ...cellShape, content: elements.optional() });
  const cells = z
    .array(
      z.union([plainTextSchema, z.number(), z.null(), richCell], {
        error: "A cell is text, a number, null or an object",
      }),
    )
    .max(limits.sheetColumns)
    .meta({ id: "ReportTableCells" });
  const row = z.union([cells, z.strictObject({ cells, ...rowShape })], {
    error: "Write a row as a list of cells, or as an object with `cells`",
  });
  return elementOf("table", {
    columns: z
      .array(z.union([plainTextSchema, columnSchema]))
      .max(limits.sheetColumns)
      .optional()
      .describe("Their titles make the header row."),
    rows: z.array(row).max(MOST_ROWS),
    ...tableLookShape,
  });
}
