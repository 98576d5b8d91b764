import type { Bbox } from "#shared/api/common.ts";
import type { Sheet } from "#shared/api/sheets.ts";
import type { MapLayer } from "#shared/api/views/map.ts";
import { boxAround, unrolledBox } from "#shared/geometry/bounds.ts";
import type { Look } from "#shared/maps/features/layer-style.ts";
import { latest, type Latest } from "../ui/latest.svelte.ts";
import { pageSource, type PageData } from "./features/page-data.ts";
import type { LayerId } from "./layer-stack.svelte.ts";
import type { MapProps } from "./map-props.ts";
import { pageLayer, sheetLayer, type ShownLayer } from "./shown-layers.ts";

/** What `addLayer` takes: a layer as in a definition, or one with the page's own data. */
export type AddedLayer = (MapLayer | (Look & PageData)) & { id?: string };

type Added = { id: string; serial: number } & (
  { layer: MapLayer; source?: undefined } | { layer: Look; source: ReturnType<typeof pageSource> }
);

type Inputs = Pick<MapProps, "api" | "workbook" | "definition" | "scopes" | "search">;

/** The layers of a definition with their sheets, and on top those that a page has added. */
export class MapLayers {
  readonly #inputs: () => Inputs;
  readonly #sheets: Latest<{ workbook: string; found: Record<string, Sheet | Error> }>;
  #added = $state.raw<Added[]>([]);
  #serial = 0;

  /** From the bottom to the top. A layer whose sheet is still on its way is left out. */
  readonly all = $derived.by(() => {
    const inputs = this.#inputs();
    const sheets = this.#sheets.value;
    const ofSheet = (id: LayerId, layer: MapLayer) => {
      const isFetched =
        sheets?.workbook === inputs.workbook.id && Object.hasOwn(sheets.found, layer.sheet);
      return isFetched ? sheetLayer(id, layer, sheets.found[layer.sheet]!, inputs) : [];
    };
    return [
      ...inputs.definition.layers.flatMap((layer, index) => ofSheet(index, layer)),
      ...this.#added.flatMap(({ id, serial, layer, source }) =>
        source ? pageLayer(id, layer, source, serial) : ofSheet(id, layer),
      ),
    ];
  });

  readonly visible = $derived(this.all.filter(({ look }) => !look.hidden));

  /** Call it while a component starts. */
  constructor(inputs: () => Inputs) {
    this.#inputs = inputs;
    this.#sheets = latest(
      () => [inputs().workbook.id, inputs().workbook.version, this.#sheetIds()],
      async () => {
        const {
          api,
          workbook: { id: workbook },
        } = inputs();
        const entries = this.#sheetIds().map(async (sheet) => {
          // One sheet that has gone must not take the other layers with it.
          const found = await api
            .sheet({ workbook, sheet })
            .catch((error: unknown) => error as Error);
          return [sheet, found] as const;
        });
        return { workbook, found: Object.fromEntries(await Promise.all(entries)) };
      },
    );
  }

  get isLoading(): boolean {
    return this.#sheets.isLoading;
  }

  /** Whether every layer's sheet has been fetched, if not yet at its newest version. */
  get hasSheets(): boolean {
    return this.all.length === this.#inputs().definition.layers.length + this.#added.length;
  }

  withId(id: LayerId): ShownLayer | undefined {
    return this.all.find((layer) => layer.id === id);
  }

  /** The box around the visible layers. One that fails is left out: its drawing says why. */
  async extent(signal?: AbortSignal): Promise<Bbox | null> {
    const boxes = await Promise.all(
      this.visible.map((layer) => layer.extent(signal).catch(() => null)),
    );
    return boxAround(boxes.filter((box) => box !== null).map(unrolledBox));
  }

  retry(): void {
    this.#sheets.retry();
  }

  add(given: AddedLayer): string {
    const serial = ++this.#serial;
    const { id = `layer-${serial}`, ...layer } = given;
    let added: Added;
    if ("data" in layer) {
      const { data, latitude, longitude, ...look } = layer;
      added = { id, serial, layer: look, source: pageSource({ data, latitude, longitude }) };
    } else if (typeof layer.sheet === "string") {
      added = { id, serial, layer };
    } else {
      throw new TypeError("A layer needs a `sheet` or `data`.");
    }
    const place = this.#added.findIndex((one) => one.id === id);
    this.#added = place < 0 ? [...this.#added, added] : this.#added.with(place, added);
    return id;
  }

  remove(id: string): boolean {
    const before = this.#added;
    this.#added = before.filter((one) => one.id !== id);
    return this.#added.length < before.length;
  }

  changeAdded(id: string, change: object): void {
    this.#added = this.#added.map((one) =>
      one.id === id ? ({ ...one, layer: { ...one.layer, ...change } } as Added) : one,
    );
  }

  #sheetIds(): string[] {
    const added = this.#added.flatMap(({ layer, source }) => (source ? [] : layer));
    const ids = [...this.#inputs().definition.layers, ...added].map(({ sheet }) => sheet);
    return ids.filter((id, index) => ids.indexOf(id) === index).sort();
  }
}
