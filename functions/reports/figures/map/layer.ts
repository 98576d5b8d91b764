import type { SelectionQuery } from "#shared/api/rows.ts";
import type { Sheet } from "#shared/api/sheets.ts";
import type { Chip, Chips } from "#shared/charts/drawn-legends.ts";
import type { Atlas } from "#shared/maps/atlas.ts";
import type { LayerNotice } from "#shared/maps/notice.ts";
import type { Bbox } from "#shared/api/common.ts";
import { extentOf } from "../../../maps/extent.ts";
import { Frame } from "../../../queries/frame.ts";
import type { SheetState } from "../../../workbooks/state.ts";
import type { Operation } from "../../drawing.ts";
import type { Lettering } from "../lettering.ts";
import type { View } from "./view.ts";

/** The rows that a layer draws. */
export interface LayerRows {
  state: SheetState;
  sheet: Sheet;
  /** The layer's filter and the scope. */
  query: SelectionQuery;
  locale?: string;
  /** Its share of the memory that the tiles of one map may take. */
  mostBytes: number;
  hold: (bytes: number) => void;
}

export interface Stage {
  view: View;
  atlas: Atlas;
  lettering: Lettering;
}

/** A layer in one view. Its legend decides how tall the view can be, so painting comes last. */
export interface LayerScene {
  /** Stands before the name of a layer whose rows all look alike. */
  icon?: Chip;
  /** Each legend, its title first. */
  legends(chips: Chips): Chip[][];
  notices: LayerNotice[];
  /** The atlas's countries that it fills. Their names would show through as a smudge. */
  covers?: string[];
  /** In pixels from the view's top left corner. */
  paint(): Operation[];
}

export interface OpenLayer {
  /** Where its rows are. */
  box: Bbox | null;
  /** Layout cannot wait for data, so all that any view within `reach` needs is read first. */
  load(reach: View): Promise<(stage: Stage) => LayerScene>;
}

export type LayerKind<Layer> = (layer: Layer, rows: LayerRows) => Promise<OpenLayer>;

export const extentOfRows = ({ state, query }: LayerRows) =>
  Frame.query(state, (frame) => extentOf(frame, query));
