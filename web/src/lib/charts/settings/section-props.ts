import type { Sheet } from "#shared/api/sheets.ts";
import type { ChartDefinition } from "#shared/api/views/chart.ts";

/** A part of the settings form. It proposes the members that change. */
export interface SectionProps {
  sheet: Sheet;
  definition: ChartDefinition;
  change: (members: Partial<ChartDefinition>) => void;
}
