import { z } from "zod";
import type { Formula, Reference } from "#shared/formulas/tree.ts";
import { errorCodes } from "#shared/formulas/values.ts";
import type { ExternalBook } from "../formulas/exchange.ts";
import type {
  BoundReference,
  LooseCell,
  NameState,
  SheetGrid,
  StoredFormula,
} from "../formulas/stored.ts";

/** Twice what a sheet may hold, which leaves room for the rows around its table. */
const MOST_ROWS = 10_000_000;

const key = z.number();
const numberedBy = <Value extends z.ZodType>(value: Value) =>
  z.record(z.string().regex(/^-?\d[\d.e+-]*$/), value);
const rowCount = z.int().min(0).max(MOST_ROWS);

const constant = z.union([
  z.number(),
  z.string(),
  z.boolean(),
  z.strictObject({ error: z.enum(errorCodes) }),
]);
const value = constant.nullable();
const sections = z.array(z.enum(["all", "data", "headers", "totals", "this row"]));
const operator = z.enum([
  "=",
  "<>",
  "<",
  "<=",
  ">",
  ">=",
  "&",
  "+",
  "-",
  "*",
  "/",
  "^",
  ":",
  " ",
  ",",
]);

function treeOf<To>(to: z.ZodType<To>): z.ZodType<Formula<To>> {
  const inner = z.lazy((): z.ZodType<Formula<To>> => tree);
  const node = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
    z.object({
      type: z.literal(type),
      ...shape,
      before: z.string().optional(),
      after: z.string().optional(),
      evaluation: z.enum(["legacy", "array"]).optional(),
    });
  const tree = z.discriminatedUnion("type", [
    node("constant", { value: constant }),
    node("array", { rows: z.array(z.array(constant).min(1)).min(1) }),
    node("reference", { to }),
    node("omitted", {}),
    node("variable", { name: z.string() }),
    node("parentheses", { inner }),
    node("unary", { operator: z.enum(["+", "-", "@", "%", "#"]), operand: inner }),
    node("operation", { operators: z.array(operator), operands: z.array(inner) }).refine(
      ({ operators, operands }) => operands.length === operators.length + 1,
      "An operator lacks its operand",
    ),
    node("call", { name: z.string(), args: z.array(inner) }),
  ]);
  return tree;
}

const place = z
  .object({ workbook: z.string(), sheet: z.string(), lastSheet: z.string(), position: z.int() })
  .partial();
const span = z
  .object({ first: z.int(), last: z.int(), firstFixed: z.boolean(), lastFixed: z.boolean() })
  .nullable();

const writtenReference: z.ZodType<Reference> = z.discriminatedUnion("kind", [
  place.extend({ kind: z.literal("area"), area: z.object({ rows: span, columns: span }) }),
  place.extend({ kind: z.literal("name"), name: z.string() }),
  place.extend({
    kind: z.literal("table"),
    table: z.string().optional(),
    sections,
    columns: z.array(z.string()),
  }),
]);

const end = z.union([z.object({ key, isFixed: z.boolean() }), z.object({ offset: z.int() })]);
const ends = z.tuple([end, end]).nullable();

const boundReference: z.ZodType<BoundReference> = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("area"),
    sheet: z.int(),
    lastSheet: z.int().optional(),
    isQualified: z.boolean(),
    rows: ends,
    columns: ends,
  }),
  z.object({
    kind: z.literal("table"),
    sheet: z.int(),
    form: z.enum(["bare", "qualified", "unqualified"]),
    sections,
    columns: z.array(key),
  }),
  z.object({
    kind: z.literal("name"),
    name: z.string(),
    scope: z.union([z.int(), z.literal("workbook")]).optional(),
  }),
  z.object({ kind: z.literal("external"), written: writtenReference }),
]);

const flag = z.literal(true).optional();

export const storedFormulaSchema: z.ZodType<StoredFormula> = z.object({
  tree: z.union([z.string(), treeOf(boundReference)]),
  hasResult: flag,
  isTooMuchWork: flag,
});

const looseCell = z.object({
  value: value.optional(),
  formula: storedFormulaSchema.optional(),
  isConstant: flag,
  format: z.string().optional(),
  isImported: flag,
  isHidden: flag,
} satisfies Record<keyof LooseCell, z.ZodType>);

export const gridSchema: z.ZodType<SheetGrid> = z.object({
  rows: z.object({
    above: rowCount,
    headerRow: rowCount,
    gaps: z.array(z.tuple([key, rowCount])),
  }),
  columns: z.object({
    order: z.array(key),
    removals: z.array(z.object({ order: z.array(key), gone: z.array(key) })),
  }),
  cells: numberedBy(numberedBy(looseCell)),
  formats: numberedBy(z.string()),
  table: z.object({ name: z.string(), hasTotals: z.boolean() }).optional(),
});

const named = {
  name: z.string(),
  comment: z.string().optional(),
  isHidden: z.boolean().optional(),
};

export const nameStateSchema: z.ZodType<NameState> = z.object({
  id: z.string().regex(/^[\w-]+$/),
  ...named,
  scope: z.int().nullable(),
  formula: storedFormulaSchema,
  importedWith: z.array(z.int()).optional(),
});

export const externalBookSchema: z.ZodType<ExternalBook> = z.object({
  file: z.string(),
  sheets: z.array(z.object({ name: z.string(), cells: z.record(z.string(), value) })),
  names: z.array(
    z.object({
      ...named,
      scope: z.string().optional(),
      formula: z.union([z.string(), treeOf(writtenReference)]),
    }),
  ),
});
