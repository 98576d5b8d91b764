import type { LucideIcon } from "@lucide/svelte";
import Funnel from "@lucide/svelte/icons/funnel";
import Hash from "@lucide/svelte/icons/hash";
import IdCard from "@lucide/svelte/icons/id-card";
import Type from "@lucide/svelte/icons/type";
import type { Panel, PanelDefinition, PanelKindName } from "#shared/api/views/dashboard.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { panelSizes } from "#shared/views/panels.ts";
import { partsOf } from "../detail/workbook-parts.ts";
import { viewKinds } from "../views/kinds.ts";
import { singleViews, type ViewParts } from "../views/parts.ts";
import type { Participant } from "../views/picks.ts";

export interface Size {
  width: number;
  height: number;
}

interface PanelKind<Definition> extends ViewParts<Definition>, Omit<Participant, "id" | "sheets"> {
  name: string;
  icon: LucideIcon;
  /** The sheets that it shows, the main one first. */
  sheets: (definition: Definition) => string[];
}

const itsSheet = ({ sheet }: { sheet: string }) => [sheet];

export const panelKinds: { [Kind in PanelKindName]: PanelKind<PanelDefinition<Kind>> } = {
  grid: {
    ...viewKinds.grid,
    ...singleViews.grid,
    sheets: itsSheet,
    marksRows: true,
  },
  chart: { ...viewKinds.chart, ...singleViews.chart, sheets: itsSheet },
  map: {
    ...viewKinds.map,
    ...singleViews.map,

    sheets: ({ layers }) => layers.flatMap(itsSheet),
    marksRows: true,
  },
  tree: {
    ...viewKinds.tree,
    ...singleViews.tree,

    sheets: (root) => [root, ...(root.levels ?? [])].flatMap(itsSheet),
    marksRows: true,
  },
  card: {
    name: "Row card",
    icon: IdCard,
    sheets: itsSheet,
    view: () => import("./panels/CardPanel.svelte"),
    settings: () => import("./panels/CardSettings.svelte"),
    suggest: (_api, _workbook, sheet) => Promise.resolve({ sheet }),
  },
  figure: {
    name: "Key figure",
    icon: Hash,
    sheets: (figure) => ("sheet" in figure ? [figure.sheet] : []),
    view: () => import("./panels/FigurePanel.svelte"),
    settings: () => import("./panels/FigureSettings.svelte"),
    suggest: (_api, _workbook, sheet) => Promise.resolve({ sheet }),
  },
  filter: {
    name: "Filter",
    icon: Funnel,
    sheets: itsSheet,
    isFilter: true,
    view: () => import("./panels/FilterPanel.svelte"),
    settings: () => import("./panels/FilterSettings.svelte"),
    async suggest(api, workbook, sheet) {
      const { columns } = await partsOf(api, workbook).sheet(sheet);
      const column = columns.find(({ choices, type }) => choices ?? type === "date") ?? columns[0];
      return { sheet, columns: column ? [column.id] : [] };
    },
  },
  text: {
    name: "Text",
    icon: Type,
    sheets: () => [],
    view: () => import("./panels/TextPanel.svelte"),
    settings: () => import("./panels/TextSettings.svelte"),
    suggest: () => Promise.resolve({ markdown: "" }),
  },
};

/** For code that hosts any panel, and passes its definition through without looking into it. */
export const kindOf = ({ kind }: Pick<Panel, "kind">) =>
  panelKinds[kind] as unknown as PanelKind<PanelDefinition>;

export const sheetsOf = (panel: Panel): string[] => [
  ...new Set(kindOf(panel).sheets(panel.definition)),
];

export function sizeOf(panel: Panel): Size {
  const size = panelSizes[panel.kind];
  return { width: panel.width ?? size.width, height: panel.height ?? size.height };
}

export function titleOf(panel: Panel, { sheets }: Workbook): string {
  const [shown] = sheetsOf(panel);
  return panel.title ?? sheets.find(({ id }) => id === shown)?.name ?? kindOf(panel).name;
}

export function participantOf(panel: Panel): Participant {
  const { marksRows, isFilter } = kindOf(panel);
  return { id: panel.id, sheets: panel.independent ? [] : sheetsOf(panel), marksRows, isFilter };
}
