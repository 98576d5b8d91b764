import type { ColumnType } from "#shared/values/cell.ts";

/** The rows whose segments share one blob, a column after another. */
export interface RowGroup {
  start: number;
  length: number;
  /** Where each column's segment starts in the blob, and then where the last one ends. */
  offsets: number[];
}

export interface Manifest {
  rowCount: number;
  types: ColumnType[];
  /** The position of each block's first row. */
  blockStarts: number[];
  groups: RowGroup[];
  /** Whether there is an identity file. An import needs none. */
  hasIdentity: boolean;
}

export const BASE_BLOBS = "bases/";

export const basePrefix = (base: string): string => `${BASE_BLOBS}${base}/`;

export const baseBlobs = {
  manifest: (base: string) => `${basePrefix(base)}manifest`,
  identity: (base: string) => `${basePrefix(base)}identity`,
  group: (base: string, group: number) => `${basePrefix(base)}groups/${group}`,
  block: (base: string, block: number) => `${basePrefix(base)}blocks/${block}`,
  ranks: (base: string, name: string) => `${basePrefix(base)}ranks/${name}`,
  spatialIndex: (base: string, name: string) => `${basePrefix(base)}places/${name}`,
  surface: (base: string, name: string) => `${basePrefix(base)}surfaces/${name}`,
};
