import type { OutputOptions } from "#shared/api/reports/output.ts";
import type { LinkOperation, Page } from "../drawing.ts";
import type { Subsets } from "../fonts/subset.ts";
import type { OutlineEntry, Place } from "./navigation.ts";

export const PRODUCER = "Cartable";

export interface WriterContext {
  options: OutputOptions;
  subsets: Subsets;
  /** Those of the pages so far. */
  anchors: ReadonlyMap<string, Place>;
}

export interface WrittenPage extends Page {
  links: readonly LinkOperation[];
  /** The names of those that lie on this page. */
  anchors: readonly string[];
}

/** Writes one file. */
export interface Writer {
  addPage(page: WrittenPage): Promise<void>;
  finish(outline: readonly OutlineEntry[]): Promise<Uint8Array>;
}
