import { z } from "zod";
import {
  arrangementSchemasOf,
  type BandElement,
  type ColumnsElement,
  type ContainerElement,
  type KeepTogetherElement,
  type PlaceElement,
  type RowElement,
  type TurnElement,
} from "./arrangement.ts";
import { type DataLeaf, dataSchemasOf, type RepeatElement } from "./bound-kinds.ts";
import {
  contentsSchema,
  gapSchema,
  headingSchema,
  indexSchema,
  listSchema,
  MOST_ITEMS,
  pageBreakSchema,
  pictureSchema,
  ruleSchema,
  textSchema,
  treeSchema,
} from "./content.ts";
import { drawingSchema } from "./graphics.ts";
import { type TableElement, tableSchemaOf } from "./table.ts";

const leafSchemas = [
  textSchema,
  headingSchema,
  pictureSchema,
  listSchema,
  treeSchema,
  drawingSchema,
  contentsSchema,
  indexSchema,
  ruleSchema,
  gapSchema,
  pageBreakSchema,
] as const;

export type LeafElement = z.infer<(typeof leafSchemas)[number]>;

/** The elements that need no workbook, and `Extra` ones at any depth. */
export type StaticElement<Extra = never> =
  | LeafElement
  | Extra
  | TableElement<StaticElement<Extra>>
  | BandElement<StaticElement<Extra>>
  | ColumnsElement<StaticElement<Extra>>
  | RowElement<StaticElement<Extra>>
  | KeepTogetherElement<StaticElement<Extra>>
  | ContainerElement<StaticElement<Extra>>
  | PlaceElement<StaticElement<Extra>>
  | TurnElement<StaticElement<Extra>>;

export type ReportElement =
  | LeafElement
  | DataLeaf
  | RepeatElement<ReportElement>
  | TableElement<ReportElement>
  | BandElement<ReportElement>
  | ColumnsElement<ReportElement>
  | RowElement<ReportElement>
  | KeepTogetherElement<ReportElement>
  | ContainerElement<ReportElement>
  | PlaceElement<ReportElement>
  | TurnElement<ReportElement>;

export const elementsSchema = z
  .array(z.lazy((): z.ZodType => elementSchema))
  .max(MOST_ITEMS)
  .meta({ id: "ReportElements" }) as z.ZodType as z.ZodType<ReportElement[], ReportElement[]>;

const kindSchemas = [
  ...leafSchemas,
  tableSchemaOf(elementsSchema),
  ...arrangementSchemasOf(elementsSchema),
  ...dataSchemasOf(elementsSchema),
] as const;

export const elementKinds = kindSchemas.map(({ shape }) => shape.kind.value);

const elementSchema = z
  .discriminatedUnion("kind", kindSchemas, {
    error: `An element is an object whose kind is one of ${elementKinds.join(", ")}`,
  })
  .meta({ id: "ReportElement" });
