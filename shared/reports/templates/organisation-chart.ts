import type { ReportDefinition } from "../../api/reports/definition.ts";
import type { TreeDefinition } from "../../api/views/tree.ts";
import { ACCENT, runningTitles, titleBlocks } from "./page.ts";

export interface OrganisationChartTemplate {
  /** Whose chart it is. */
  source: string;
  tree: Omit<TreeDefinition, "detail">;
}

const TITLE = "Organisation chart";

/** A tree from the top down, and after it an index of everyone in it. */
export function organisationChart({ source, tree }: OrganisationChartTemplate): ReportDefinition {
  return {
    properties: { title: TITLE },
    accent: ACCENT,
    sections: [
      {
        ...runningTitles(TITLE, source),
        content: [
          ...titleBlocks(TITLE, source),
          { kind: "dataTree", ...tree, layout: "chart", indexLabels: true },
        ],
      },
      {
        ...runningTitles(TITLE, source),
        content: [
          { kind: "heading", text: "Index" },
          { kind: "index", columns: 3 },
        ],
      },
    ],
  };
}
