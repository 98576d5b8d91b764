import type { Component } from "svelte";
import type { DefinitionOf, ViewKind } from "#shared/api/views/kinds.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import type { ApiClient } from "../api/client.ts";
import type { SettingsProps, ViewProps } from "./view-props.ts";

/** The code of one kind of view. Each part is fetched when it is first wanted. */
export interface ViewParts<Definition> {
  view: () => Promise<{ default: Component<ViewProps<Definition>> }>;
  settings: () => Promise<{ default: Component<SettingsProps<Definition>> }>;
  /** A first definition that suits the sheet. */
  suggest: (api: ApiClient, workbook: Workbook, sheet: string) => Promise<Definition>;
}

const parts: { [Kind in ViewKind]?: ViewParts<DefinitionOf<Kind>> } = {
  tree: {
    view: () => import("../tree/TreeView.svelte"),
    settings: () => import("../tree/TreeSettings.svelte"),
    suggest: async (...sheet) => (await import("../tree/suggest.ts")).suggestTree(...sheet),
  },
  chart: {
    view: () => import("../charts/ChartView.svelte"),
    settings: () => import("../charts/ChartSettings.svelte"),
    suggest: async (...sheet) => (await import("../charts/suggest.ts")).suggestChart(...sheet),
  },
  map: {
    view: () => import("../map/MapView.svelte"),
    settings: () => import("../map/MapSettings.svelte"),
    suggest: async (...sheet) => (await import("../map/suggest.ts")).suggestMap(...sheet),
  },
};

/** For code that hosts any kind, and passes a definition through without looking into it. */
export const partsOf = (kind: string) =>
  Object.hasOwn(parts, kind)
    ? (parts[kind as ViewKind] as unknown as ViewParts<DefinitionOf<ViewKind>>)
    : undefined;
