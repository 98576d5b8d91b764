import type { MissingPart, View } from "#shared/api/views.ts";
import type { ViewContent, ViewKind } from "#shared/api/views/kinds.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { Problem } from "#shared/problem.ts";
import type { ApiClient } from "#client/client.ts";
import { fetchView } from "#client/views.ts";
import { describeGaps, gapsOf, missingPanels } from "../lib/views/describe-missing.ts";
import { suggestDefinition } from "../lib/views/parts.ts";
import type { Definition, ViewAttributes } from "./types.ts";

export interface Opened {
  workbook: Workbook;
  canEdit: boolean;
  content: ViewContent;
  /** Of a dashboard's panels. */
  missing?: Map<string, MissingPart[]>;
}

export type Wanted = ViewAttributes & { kind?: ViewKind; definition?: Definition };

/** A map of the page's own data needs no server. */
const NO_WORKBOOK: Workbook = {
  id: "",
  name: "",
  description: "",
  publisher: "",
  licence: "",
  public: true,
  role: null,
  version: 0,
  updated: new Date(0).toISOString(),
  sheets: [],
  views: [],
  frontPage: null,
  fileCount: 0,
};

const misuse = (detail: string) => new Problem(400, "invalid-attributes", detail);

function checkView(workbook: Workbook, view: View, kind = view.kind): void {
  if (view.kind !== kind) {
    throw misuse(`The view “${view.name}” is a ${view.kind}. Show it with <cartable-view>.`);
  }
  if (view.missing.length === 0 || kind === "map" || kind === "dashboard") return;
  throw new Problem(409, "view-incomplete", describeGaps(gapsOf(workbook, view.missing)));
}

async function guess(api: ApiClient, workbook: Workbook, { kind, sheet, definition }: Wanted) {
  if (!kind) throw misuse("Give this element the attribute view, with a saved view's id.");
  if (sheet) {
    if (workbook.sheets.some(({ id }) => id === sheet)) {
      return suggestDefinition(kind, api, workbook, sheet);
    }
    const ids = workbook.sheets.map(({ id }) => id).join(", ");
    throw new Problem(404, "sheet-not-found", `There is no sheet “${sheet}”. There are: ${ids}.`);
  }
  if (kind === "map") return { layers: [] };
  if (definition?.sheet) return {};
  if (workbook.sheets.length === 1) {
    return suggestDefinition(kind, api, workbook, workbook.sheets[0]!.id);
  }
  throw misuse("Give this element the attribute sheet or view.");
}

async function laidOver(kind: ViewKind, base: object, given: Definition | undefined) {
  if (!given) return base;
  const { checkDefinition } = await import("../lib/views/check-definition.ts");
  return checkDefinition(kind, JSON.parse(JSON.stringify({ ...base, ...given })));
}

/** Fetches and checks all that an element's attributes name. */
export async function openView(api: ApiClient, wanted: Wanted): Promise<Opened> {
  const { workbook: id, view: viewId } = wanted;
  if (!id && (wanted.kind !== "map" || viewId || wanted.sheet)) {
    throw misuse("Give this element the attribute workbook, with a workbook's id.");
  }
  const [workbook, view] = await Promise.all([
    id ? api.workbook(id) : NO_WORKBOOK,
    id && viewId ? fetchView(api, id, viewId) : undefined,
  ]);
  if (view) checkView(workbook, view, wanted.kind);

  const base = view?.definition ?? (await guess(api, workbook, wanted));
  const kind = view?.kind ?? wanted.kind!;
  const content = {
    kind,
    definition: await laidOver(kind, base, wanted.definition),
  } as ViewContent;
  return {
    workbook,
    canEdit: workbook.role === "editor" || workbook.role === "owner",
    content,
    missing: view && missingPanels(view),
  };
}
