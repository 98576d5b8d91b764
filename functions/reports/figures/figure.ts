import type { WorkbookState } from "../../workbooks/state.ts";
import type { FigureElement, Size } from "../layout/document.ts";

export type Figure = FigureElement["figure"];

export interface FigureContext {
  /** As the caller may see it. A figure reads nothing else. */
  workbook: WorkbookState;
  /** Times in a figure are in UTC, as on the site. */
  region: { locale?: string };
  warn(code: string, detail: string): void;
  /** Told about how many bytes the figure keeps until the report is written. It may refuse. */
  hold?: (bytes: number) => void;
  /** Filters by sheet id. They narrow the rows, and change no row's size or colour. */
  scopes?: Readonly<Record<string, string | undefined>>;
  /** About how much room the figure will have, in points. */
  room?: Partial<Size>;
  /** One of the owner's font families. */
  family?: string;
}
