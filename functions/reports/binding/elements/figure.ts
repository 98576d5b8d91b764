import type { ViewScope } from "#shared/api/reports/data.ts";
import { bindChart, bindMap, type FigureContext } from "../../figures/index.ts";
import type { DocumentElement } from "../../layout/document.ts";
import { boxOf, type ElementOf } from "../binder.ts";
import { at, placed, type Context } from "../context.ts";
import { boundText } from "../fields.ts";
import { boundFilter } from "../filters.ts";
import { scopeOf } from "../views/scopes.ts";

/** A figure may read its sheet several times. */
const SCANS = 4;

function figureContext(
  sheets: readonly { sheet: string }[],
  scopes: readonly ViewScope[],
  context: Context,
): FigureContext {
  const { workbook, region, room, work, warnings } = context;
  work.spend("figures");
  for (const { sheet } of sheets) {
    work.spend("scanned", SCANS * (workbook.sheets.find(({ id }) => id === sheet)?.rowCount ?? 0));
  }
  const warn = (code: string, detail: string) => {
    warnings.add(code, detail);
  };
  const hold = (bytes: number) => {
    work.spend("figureBytes", bytes);
  };
  const filters = sheets.map(({ sheet }) => [sheet, scopeOf(sheet, scopes) || undefined] as const);
  return {
    workbook,
    region,
    room,
    family: room.style?.font,
    warn,
    hold,
    scopes: Object.fromEntries(filters),
  };
}

export async function chartOf(
  element: ElementOf<"chart">,
  outer: Context,
  scopes: readonly ViewScope[] = [],
): Promise<DocumentElement[]> {
  const context = at(outer, "definition");
  const { title } = element.definition;
  const definition = {
    ...element.definition,
    filter: await boundFilter(element.definition, at(context, "filter")),
    title: title && (await boundText(title, at(context, "title"))),
  };
  const figure = await placed(context, () =>
    bindChart({ definition }, figureContext([definition], scopes, context)),
  );
  return [{ ...boxOf(element), kind: "figure", figure }];
}

export async function mapOf(
  element: ElementOf<"map">,
  outer: Context,
  scopes: readonly ViewScope[] = [],
): Promise<DocumentElement[]> {
  const context = at(outer, "definition");
  const layers: typeof element.definition.layers = [];
  for (const [index, layer] of element.definition.layers.entries()) {
    layers.push({
      ...layer,
      filter: await boundFilter(layer, at(context, "layers", index, "filter")),
    });
  }
  const map = { definition: { ...element.definition, layers }, bbox: element.bbox };
  const figure = await placed(context, () => bindMap(map, figureContext(layers, scopes, context)));
  return [{ ...boxOf(element), kind: "figure", figure }];
}
