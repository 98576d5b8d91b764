import type { LucideIcon } from "@lucide/svelte";
import ArrowDownAZ from "@lucide/svelte/icons/arrow-down-a-z";
import Bookmark from "@lucide/svelte/icons/bookmark";
import Box from "@lucide/svelte/icons/box";
import Columns2 from "@lucide/svelte/icons/columns-2";
import Columns3 from "@lucide/svelte/icons/columns-3";
import FileInput from "@lucide/svelte/icons/file-input";
import Grid3x3 from "@lucide/svelte/icons/grid-3x3";
import Group from "@lucide/svelte/icons/group";
import Heading1 from "@lucide/svelte/icons/heading-1";
import Image from "@lucide/svelte/icons/image";
import List from "@lucide/svelte/icons/list";
import Minus from "@lucide/svelte/icons/minus";
import Move from "@lucide/svelte/icons/move";
import MoveVertical from "@lucide/svelte/icons/move-vertical";
import Network from "@lucide/svelte/icons/network";
import Repeat from "@lucide/svelte/icons/repeat";
import RotateCw from "@lucide/svelte/icons/rotate-cw";
import Rows3 from "@lucide/svelte/icons/rows-3";
import SeparatorHorizontal from "@lucide/svelte/icons/separator-horizontal";
import Shapes from "@lucide/svelte/icons/shapes";
import SquareDashed from "@lucide/svelte/icons/square-dashed";
import TableOfContents from "@lucide/svelte/icons/table-of-contents";
import Type from "@lucide/svelte/icons/type";
import type { ReportElement } from "#shared/api/reports/elements.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { viewKinds } from "../../views/kinds.ts";
import { valueAt } from "./paths.ts";

export type BlockKind = ReportElement["kind"];

export const blockGroups = ["Content", "Data", "Layout"] as const;

interface BlockLook {
  name: string;
  icon: LucideIcon;
  group: (typeof blockGroups)[number];
}

export const blockKinds: Record<BlockKind, BlockLook> = {
  heading: { name: "Heading", icon: Heading1, group: "Content" },
  text: { name: "Text", icon: Type, group: "Content" },
  list: { name: "List", icon: List, group: "Content" },
  picture: { name: "Picture", icon: Image, group: "Content" },
  table: { name: "Fixed table", icon: Grid3x3, group: "Content" },
  tree: { name: "Fixed tree", icon: Network, group: "Content" },
  drawing: { name: "Drawing", icon: Shapes, group: "Content" },
  contents: { name: "Contents", icon: TableOfContents, group: "Content" },
  index: { name: "Index", icon: ArrowDownAZ, group: "Content" },

  dataTable: { name: "Table", icon: viewKinds.grid.icon, group: "Data" },
  chart: { ...viewKinds.chart, group: "Data" },
  map: { ...viewKinds.map, group: "Data" },
  dataTree: { ...viewKinds.tree, group: "Data" },
  view: { name: "View", icon: Bookmark, group: "Data" },
  region: { name: "Range of cells", icon: SquareDashed, group: "Data" },
  repeat: { name: "Repeat", icon: Repeat, group: "Data" },
  include: { name: "Another report", icon: FileInput, group: "Data" },

  row: { name: "Side by side", icon: Columns2, group: "Layout" },
  columns: { name: "Columns", icon: Columns3, group: "Layout" },
  band: { name: "Band", icon: Rows3, group: "Layout" },
  keepTogether: { name: "Keep together", icon: Group, group: "Layout" },
  container: { name: "Container", icon: Box, group: "Layout" },
  place: { name: "Place", icon: Move, group: "Layout" },
  turn: { name: "Turn", icon: RotateCw, group: "Layout" },
  rule: { name: "Rule", icon: Minus, group: "Layout" },
  gap: { name: "Gap", icon: MoveVertical, group: "Layout" },
  pageBreak: { name: "Page break", icon: SeparatorHorizontal, group: "Layout" },
};

const LONGEST_SUMMARY = 80;

export const nameOfSheet = ({ sheets }: Workbook, id: unknown): string =>
  sheets.find((sheet) => sheet.id === id)?.name ?? "";

function wordsOf(block: ReportElement, workbook: Workbook): string {
  switch (block.kind) {
    case "text":
    case "heading":
      return [block.text]
        .flat()
        .map((span) => (typeof span === "string" ? span : span.text))
        .join("");
    case "picture":
      return block.source.startsWith("data:") ? "" : block.source;
    case "region":
      return block.region;
    case "chart":
      return block.definition.title ?? nameOfSheet(workbook, block.definition.sheet);
    case "map":
      return nameOfSheet(workbook, block.definition.layers[0]?.sheet);
    case "view":
    case "include": {
      const { view } = block;
      if (typeof view !== "string") return viewKinds[view.kind].name;
      return workbook.views.find(({ id }) => id === view)?.name ?? view;
    }
    default:
      return nameOfSheet(workbook, valueAt(block, ["sheet"]));
  }
}

/** A few words that tell a block from others of its kind. */
export const summaryOf = (block: ReportElement, workbook: Workbook): string =>
  wordsOf(block, workbook).slice(0, LONGEST_SUMMARY);
