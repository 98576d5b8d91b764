import type { Link } from "#shared/api/links.ts";
import type { Sheet } from "#shared/api/sheets.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import type { ApiClient } from "#client/client.ts";
import { listLinks } from "#client/links.ts";
import { PictureSource } from "../files/picture-source.ts";
import { pictureFinder, type PictureFinder } from "../files/pictures.ts";

/** What goes with one reading of a workbook. Each part is fetched once, however many ask. */
class WorkbookParts {
  readonly pictureSource: PictureSource;
  readonly #fetched = new Map<string, Promise<unknown>>();

  constructor(
    private readonly api: ApiClient,
    private readonly workbook: string,
  ) {
    this.pictureSource = new PictureSource(api, workbook);
  }

  sheet(id: string): Promise<Sheet> {
    return this.#once(`sheet ${id}`, () => this.api.sheet({ workbook: this.workbook, sheet: id }));
  }

  links(): Promise<Link[]> {
    return this.#once("links", () => listLinks(this.api, this.workbook));
  }

  pictures(): Promise<PictureFinder> {
    return this.#once("pictures", async () => pictureFinder(await this.api.files(this.workbook)));
  }

  #once<Part>(name: string, fetchPart: () => Promise<Part>): Promise<Part> {
    if (!this.#fetched.has(name)) {
      const part = fetchPart();
      this.#fetched.set(name, part);
      part.catch(() => this.#fetched.delete(name));
    }
    return this.#fetched.get(name) as Promise<Part>;
  }
}

const readings = new WeakMap<Workbook, { version: number; parts: WorkbookParts }>();

export function partsOf(api: ApiClient, workbook: Workbook): WorkbookParts {
  const { id, version } = workbook;
  if (readings.get(workbook)?.version !== version) {
    readings.set(workbook, { version, parts: new WorkbookParts(api, id) });
  }
  return readings.get(workbook)!.parts;
}

/** Changes when anything in the workbook may have. */
export const versionKey = ({ id, version }: Workbook): string => `${id}@${version}`;
