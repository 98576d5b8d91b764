import type { ReportElement } from "#shared/api/reports/elements.ts";
import { Problem } from "#shared/problem.ts";
import { partsOf } from "../../detail/workbook-parts.ts";
import { isPicture } from "../../files/pictures.ts";
import { singleViews, type Subject } from "../../views/parts.ts";
import type { BlockKind } from "./block-kinds.ts";
import type { Editor } from "./editor.svelte.ts";
import { repeatsAround } from "./outline.ts";

const lacking = (detail: string) => new Problem(409, "nothing-to-show", detail);

function subjectOf({ api, workbook, sheet }: Editor): Subject {
  if (sheet === undefined) throw lacking("This workbook has no sheet yet.");
  return [api, workbook, sheet];
}

/** Inside a repeat, the rows that link to its row. */
async function likelyRows(editor: Editor): Promise<{ sheet: string; link?: string }> {
  const master = repeatsAround(editor.rows, editor.nextPlace).at(-1);
  const links = await partsOf(editor.api, editor.workbook).links();
  const child = links.find(({ to }) => to.sheet === master?.sheet)?.from;
  return child ? { sheet: child.sheet, link: child.column } : { sheet: subjectOf(editor)[2] };
}

function firstView({ workbook }: Editor, isReport: boolean): string {
  const view = workbook.views.find(({ kind }) => (kind === "report") === isReport);
  if (view) return view.id;
  throw lacking(`Save a ${isReport ? "report" : "grid, chart, map, tree or dashboard"} first.`);
}

/** One white pixel, which holds the place until a picture is chosen. */
const BLANK_PICTURE =
  "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGP4DwABAQEAsTj2FAAAAABJRU5ErkJggg==";

/** A valid block of the kind, with something to show at once. */
export async function newBlock(kind: BlockKind, editor: Editor): Promise<ReportElement> {
  switch (kind) {
    case "heading":
      return { kind, text: "Heading" };
    case "text":
      return { kind, text: "Text" };
    case "list":
      return { kind, items: ["First item", "Second item"] };
    case "picture": {
      const files = await editor.api.files(editor.workbook.id);
      return { kind, source: files.find(isPicture)?.name ?? BLANK_PICTURE, width: "40mm" };
    }
    case "table":
      return { kind, columns: ["Item", "Amount"], rows: [["First", 1]] };
    case "tree":
      return { kind, nodes: [{ label: "Parent", children: [{ label: "Child" }] }] };
    case "drawing":
      return { kind, canvas: [200, 60], shapes: [] };
    case "dataTable":
      return { kind, ...(await likelyRows(editor)) };
    case "repeat":
      return { kind, ...(await likelyRows(editor)), limit: 10, content: [] };
    case "chart":
      return { kind, definition: await singleViews.chart.suggest(...subjectOf(editor)) };
    case "map":
      return { kind, definition: await singleViews.map.suggest(...subjectOf(editor)) };
    case "dataTree":
      return { kind, ...(await singleViews.tree.suggest(...subjectOf(editor))), depth: 2 };
    case "view":
    case "include":
      return { kind, view: firstView(editor, kind === "include") };
    case "region": {
      const { name } = await partsOf(editor.api, editor.workbook).sheet(subjectOf(editor)[2]);
      return { kind, region: `'${name.replaceAll("'", "''")}'!A1:C10` };
    }
    case "columns":
      return { kind, widths: [1, 1], content: [] };
    case "turn":
      return { kind, quarters: 1, content: [] };
    case "row":
    case "band":
    case "keepTogether":
    case "container":
    case "place":
      return { kind, content: [] };
    case "gap":
      return { kind, height: "10mm" };
    case "contents":
    case "index":
    case "rule":
    case "pageBreak":
      return { kind };
  }
}
