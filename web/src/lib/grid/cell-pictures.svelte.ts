import type { Row } from "#shared/api/rows.ts";
import type { Sheet } from "#shared/api/sheets.ts";
import type { ApiClient } from "../api/client.ts";
import { PictureSource } from "../files/picture-source.ts";
import { mayNamePicture, pictureFinder, type PictureFinder } from "../files/pictures.ts";

/** The pictures that a sheet's cells may name. Most sheets name none, and cost no request. */
export class CellPictures {
  find = $state.raw<PictureFinder>(() => undefined);
  readonly source: PictureSource;

  /** The reading of the sheet for which the files were listed. */
  #listedFor?: Sheet;

  constructor(
    private readonly api: ApiClient,
    private readonly workbook: string,
  ) {
    this.source = new PictureSource(api, workbook);
  }

  /** Lists the files again whenever the sheet has been read again, as some may have come or gone. */
  async prepareFor(sheet: Sheet, rows: Row[]): Promise<void> {
    if (this.#listedFor === sheet) return;
    if (!rows.some((row) => Object.values(row).some(mayNamePicture))) return;
    this.#listedFor = sheet;
    try {
      this.find = pictureFinder(await this.api.files(this.workbook));
    } catch {
      // The cells still show the names, and the next page tries again.
      this.#listedFor = undefined;
    }
  }
}
