import type { Component } from "svelte";
import type { DefinitionOf, ViewKind } from "#shared/api/views/kinds.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import type { ApiClient } from "#client/client.ts";
import type { SettingsProps, ViewProps } from "./view-props.ts";

export type Subject = [api: ApiClient, workbook: Workbook, sheet: string];

/** The code of one kind of view. Each part is fetched when it is first wanted. */
export interface ViewParts<Definition> {
  view: () => Promise<{ default: Component<ViewProps<Definition>> }>;
  settings: () => Promise<{ default: Component<SettingsProps<Definition>> }>;
  /** A first definition that suits the sheet. */
  suggest: (...subject: Subject) => Promise<Definition>;
}

/** Dashboards and reports are made of these, and hold their settings themselves. */
export type SingleKind = Exclude<ViewKind, "dashboard" | "report">;

export const singleViews: { [Kind in SingleKind]: ViewParts<DefinitionOf<Kind>> } = {
  grid: {
    view: () => import("../explorer/GridView.svelte"),
    settings: () => import("../explorer/GridSettings.svelte"),
    suggest: (_api, _workbook, sheet) => Promise.resolve({ sheet }),
  },
  tree: {
    view: () => import("../tree/TreeView.svelte"),
    settings: () => import("../tree/TreeSettings.svelte"),
    suggest: async (...subject) => (await import("../tree/suggest.ts")).suggestTree(...subject),
  },
  map: {
    view: () => import("../map/MapView.svelte"),
    settings: () => import("../map/MapSettings.svelte"),
    suggest: async (...subject) => (await import("../map/suggest.ts")).suggestMap(...subject),
  },
  chart: {
    view: () => import("../charts/ChartView.svelte"),
    settings: () => import("../charts/ChartSettings.svelte"),
    suggest: async (...subject) => (await import("../charts/suggest.ts")).suggestChart(...subject),
  },
};

/** For code that hosts any kind, and passes a definition through without looking into it. */
export const viewParts = (kind: SingleKind) =>
  singleViews[kind] as unknown as ViewParts<DefinitionOf<ViewKind>>;

/** The component that shows a view of any kind. */
export function loadView(kind: ViewKind) {
  if (kind === "report") return import("../reports/ReportView.svelte");
  return kind === "dashboard" ? import("../dashboards/Dashboard.svelte") : viewParts(kind).view();
}

export async function suggestDefinition(kind: ViewKind, ...subject: Subject) {
  if (kind === "report") {
    return (await import("../reports/suggest.ts")).fromTemplate("table", ...subject);
  }
  if (kind !== "dashboard") return viewParts(kind).suggest(...subject);
  return (await import("../dashboards/suggest.ts")).suggestDashboard(...subject);
}
