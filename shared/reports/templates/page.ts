// What the templates share, so that they look like one family.
import type { ReportElement } from "../../api/reports/elements.ts";
import type { ReportSection } from "../../api/reports/section.ts";
import type { Column } from "../../api/sheets.ts";
import { withoutFields } from "../fields.ts";

export const ACCENT = "#0b6e75";
export const TINT = "#eef6f6";
export const MUTED = "#56616b";
export const TODAY = "${today | d mmmm yyyy}";

export const titleBlocks = (title: string, subtitle: string): ReportElement[] => [
  { kind: "text", role: "title", text: withoutFields(title) },
  { kind: "text", role: "subtitle", text: `${withoutFields(subtitle)} · ${TODAY}` },
];

/** The title above every page but the first, and the source and the page's number below each. */
export const runningTitles = (title: string, source: string): Omit<ReportSection, "content"> => ({
  header: [{ kind: "text", role: "caption", text: withoutFields(title) }],
  headerOn: "exceptFirst",
  footer: [{ kind: "text", role: "caption", text: withoutFields(source) }],
  pageNumbers: { template: "Page {page} of {pages}" },
});

export const isPrintable = ({ type }: Column): boolean => type !== "geometry";

export const isMoney = ({ format }: Column): boolean => format?.style === "currency";

/** Money that can be added up, as a price or a rate cannot. */
export const isAmount = (column: Column): boolean =>
  isMoney(column) && !/price|rate|unit|(^|_)per(_|$)/.test(column.id);

/** A column of a data table, with its sum if it has one that means something. */
export const printedColumn = (column: Column) =>
  isAmount(column) ? { column: column.id, total: "sum" as const } : column.id;
