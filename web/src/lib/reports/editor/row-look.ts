import type { LucideIcon } from "@lucide/svelte";
import CornerDownRight from "@lucide/svelte/icons/corner-down-right";
import File from "@lucide/svelte/icons/file";
import PanelBottom from "@lucide/svelte/icons/panel-bottom";
import PanelTop from "@lucide/svelte/icons/panel-top";
import type { Workbook } from "#shared/api/workbooks.ts";
import { blockKinds, nameOfSheet, summaryOf } from "./block-kinds.ts";
import { partNames, type Part, type Row } from "./outline.ts";

const partIcons: Partial<Record<Part, LucideIcon>> = { header: PanelTop, footer: PanelBottom };

export function lookOf(row: Row, workbook: Workbook) {
  if (row.type === "block") {
    const { name, icon } = blockKinds[row.block.kind];
    return { name, icon, summary: summaryOf(row.block, workbook) };
  }
  if (row.type === "part") {
    return { name: partNames[row.part], icon: partIcons[row.part] ?? CornerDownRight, summary: "" };
  }
  const { repeat } = row.section;
  const summary = repeat ? `for each of ${nameOfSheet(workbook, repeat.sheet)}` : "";
  return { name: `Section ${Number(row.path[1]) + 1}`, icon: File, summary };
}
