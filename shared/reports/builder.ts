// Builds report definitions in typed code. It imports types alone, so it adds nothing to a bundle
// but itself. What it returns is plain JSON.
import type { ListItem, RichText, Span, TreeNode } from "../api/reports/content.ts";
import type { ReportDefinition } from "../api/reports/definition.ts";
import type { ReportElement } from "../api/reports/elements.ts";
import type { ReportSection } from "../api/reports/section.ts";

export type { ListItem, ReportDefinition, ReportElement, ReportSection, RichText, Span, TreeNode };

type Kind = ReportElement["kind"];
export type ElementOf<Wanted extends Kind> = Extract<ReportElement, { kind: Wanted }>;

/** A string is a paragraph, and `false`, `null` and `undefined` are left out. */
export type Content = readonly (ReportElement | string | false | null | undefined)[];

type Options<Wanted extends Kind, Main extends PropertyKey = never> = Omit<
  ElementOf<Wanted>,
  "kind" | Main
>;

/** The options may be left out if none of them is required. */
type Rest<Members> = Partial<Members> extends Members ? [options?: Members] : [options: Members];

function elementsOf(content: Content): ReportElement[] {
  return content.flatMap((item) =>
    typeof item === "string" ? text(item) : item === false ? [] : (item ?? []),
  );
}

function bare<Wanted extends Kind>(kind: Wanted) {
  return (...[options]: Rest<Options<Wanted>>) => ({ kind, ...options }) as ElementOf<Wanted>;
}

/** For a kind whose main member is given first. */
function led<Wanted extends Kind, Main extends keyof ElementOf<Wanted>>(kind: Wanted, main: Main) {
  return (value: ElementOf<Wanted>[Main], ...[options]: Rest<Options<Wanted, Main>>) =>
    ({ kind, [main]: value, ...options }) as ElementOf<Wanted>;
}

function parent<Wanted extends Kind>(kind: Wanted) {
  return (content: Content, ...[options]: Rest<Options<Wanted, "content">>) =>
    ({ kind, ...options, content: elementsOf(content) }) as ElementOf<Wanted>;
}

export function report(
  sections: readonly ReportSection[],
  options?: Omit<ReportDefinition, "sections">,
): ReportDefinition {
  return { version: 1, ...options, sections: [...sections] };
}

export function section(content: Content, options?: Omit<ReportSection, "content">): ReportSection {
  return { ...options, content: elementsOf(content) };
}

export const span = (words: string, options?: Omit<Span, "text">): Span => ({
  text: words,
  ...options,
});

export const text = led("text", "text");
export const heading = led("heading", "text");
export const picture = led("picture", "source");
export const list = led("list", "items");
export const tree = led("tree", "nodes");
export const table = led("table", "rows");
export const drawing = led("drawing", "shapes");
export const contents = bare("contents");
export const index = bare("index");

export const band = parent("band");
export const columns = parent("columns");
export const row = parent("row");
export const keepTogether = parent("keepTogether");
export const container = parent("container");
export const place = parent("place");
export const turn = parent("turn");
export const rule = bare("rule");
export const gap = bare("gap");
export const pageBreak = bare("pageBreak");

export const dataTable = led("dataTable", "sheet");
export const dataTree = led("dataTree", "sheet");
export const region = led("region", "region");
export const view = led("view", "view");
export const include = led("include", "view");
export const chart = led("chart", "definition");
export const map = led("map", "definition");
export const repeat = parent("repeat");
