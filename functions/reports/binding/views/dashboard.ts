import type { ViewScope } from "#shared/api/reports/data.ts";
import type { DashboardDefinition, Panel } from "#shared/api/views/dashboard.ts";
import { dashboardLimits } from "#shared/dashboard-limits.ts";
import { panelSizes } from "#shared/views/panels.ts";
import type { DocumentElement } from "../../layout/document.ts";
import type { BindAll } from "../binder.ts";
import { at, placed, type Context } from "../context.ts";
import { arrange, placeTiles, type Arrangement } from "./arrangement.ts";
import { markdownElements } from "./markdown.ts";
import { card, measureFigure, nameFigure } from "./panels.ts";
import { scoped } from "./scopes.ts";
import { bindSingleView } from "./single.ts";

// In points.
const ROW_HEIGHT = 36;
const GAP = 10;
const PADDING = 8;
const TITLE_HEIGHT = 20;
const LINE_HEIGHT = 17;
/** The most of a page that a panel asks for, so that it fits under a title. */
const TALLEST_SHARE = 0.8;
const FEWEST_LINES = 5;
const BORDER = { color: "#d9dde3", width: 0.5 };

function contentOf(
  panel: Panel,
  scopes: readonly ViewScope[],
  context: Context,
  bindAll: BindAll,
): Promise<DocumentElement[]> | DocumentElement[] {
  if (panel.kind === "filter") return [];
  if (panel.kind === "text") {
    context.work.spend("characters", panel.definition.markdown.length);
    return markdownElements(panel.definition.markdown);
  }
  if (panel.kind === "card") return card(scoped(panel.definition, scopes), context);
  if (panel.kind === "figure") {
    return "name" in panel.definition
      ? nameFigure(panel.definition, context)
      : measureFigure(scoped(panel.definition, scopes), context);
  }
  const { height } = context.room;
  // Less a grid's header, totals and note.
  const mostLines = Math.max(Math.floor(height / LINE_HEIGHT) - 3, FEWEST_LINES);
  return bindSingleView(panel, { scopes, height, mostLines }, context, bindAll);
}

function titleOf({ title, kind, definition }: Panel, { workbook }: Context): string | undefined {
  if (title !== undefined || kind === "text") return title;
  const sheet =
    kind === "map" ? definition.layers[0]?.sheet : "sheet" in definition && definition.sheet;
  return workbook.sheets.find(({ id }) => id === sheet)?.name;
}

/** Filters have nothing to print: what they select is in the scopes. */
export async function bindDashboard(
  { panels }: DashboardDefinition,
  scopes: readonly ViewScope[],
  context: Context,
  bindAll: BindAll,
): Promise<DocumentElement[]> {
  const sizes = panels.map(({ kind, width, height }) => ({
    width: width ?? panelSizes[kind].width,
    height: height ?? panelSizes[kind].height,
  }));
  const tiles = placeTiles(sizes).filter(({ index }) => panels[index]!.kind !== "filter");

  async function bindPanel(index: number): Promise<DocumentElement> {
    const [panel, size] = [panels[index]!, sizes[index]!];
    const title = titleOf(panel, context);
    const height = Math.min(size.height * ROW_HEIGHT - GAP, context.room.height * TALLEST_SHARE);
    const room = {
      ...context.room,
      width: (context.room.width * size.width) / dashboardLimits.columns - 2 * PADDING,
      height: Math.max(height - 2 * PADDING - (title ? TITLE_HEIGHT : 0), ROW_HEIGHT),
      linePages: context.room.linePages / dashboardLimits.columns,
    };
    const within = { ...at(context, "panels", index, "definition"), room };
    const own = scopes.filter((scope) =>
      scope.panel === undefined ? !panel.independent : scope.panel === panel.id,
    );
    context.work.spend("elements");
    const content = await placed(within, () => contentOf(panel, own, within, bindAll));
    if (title) {
      content.unshift({
        kind: "text",
        text: title,
        style: { bold: true },
        spaceAfter: 4,
        keepWithNext: true,
      });
    }
    return { kind: "container", content, height, padding: PADDING, border: BORDER, radius: 4 };
  }

  async function bindPart(part: Arrangement): Promise<DocumentElement> {
    if (part.kind === "tile") return bindPanel(part.tile.index);
    const content: DocumentElement[] = [];
    for (const each of part.parts) content.push(await bindPart(each));
    if (part.kind === "row") return { kind: "row", widths: part.widths, gap: GAP, content };
    const spaced = content.map((element, index): DocumentElement => ({
      kind: "keepTogether",
      content: [element],
      spaceBefore: index > 0 ? GAP : 0,
    }));
    return { kind: "container", content: spaced };
  }

  return [await bindPart(arrange(tiles))];
}
