import { untrack } from "svelte";
import type { WorkbookFile } from "#shared/api/files.ts";
import { PictureSource } from "../files/picture-source.ts";
import { mayNamePicture, pictureFinder, type PictureFinder } from "../files/pictures.ts";
import type { GridModel } from "./grid-model.svelte.ts";

/** The pictures that a sheet's cells may name. Most sheets name none, and cost no request. */
export class CellPictures {
  readonly source: PictureSource;

  #finder = $state.raw<PictureFinder>();
  /** The version of the workbook for which the files were listed. */
  #listedFor?: number;

  constructor(private readonly grid: GridModel) {
    this.source = new PictureSource(grid.props.api, grid.address.workbook);
  }

  /** Lists the files the first time in each version that a cell may name one. */
  find(cell: unknown): WorkbookFile | undefined {
    if (!mayNamePicture(cell)) return undefined;
    const { version } = this.grid.props.workbook;
    if (this.#listedFor !== version) untrack(() => void this.#list(version));
    return this.#finder?.(cell);
  }

  async #list(version: number): Promise<void> {
    this.#listedFor = version;
    try {
      const files = await this.grid.props.api.files(this.grid.address.workbook);
      if (this.#listedFor === version) this.#finder = pictureFinder(files);
    } catch {
      // The cells still show the names, and the next that is drawn tries again.
      this.#listedFor = undefined;
    }
  }
}
