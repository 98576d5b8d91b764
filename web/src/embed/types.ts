// The custom elements as a page sees them. The build publishes this file as /embed.d.ts, so it
// imports nothing. The elements implement it, which keeps it true.

/** Dates and times are ISO 8601 text, and shapes are GeoJSON. */
export type Cell = string | number | boolean | object | null;
export type Row = { _id: number; _rev: number; [column: string]: Cell };
/** A row, or its `_id`. */
export type RowRef = number | string | { _id: number };
export type Bounds = [west: number, south: number, east: number, north: number];
/** A string is shown as text, never as HTML. */
export type Content = Node | string | null | undefined;
/** `/api/openapi.json` has the schema of each kind. */
export type Definition = Record<string, unknown>;

export interface Picked {
  sheet: string;
  filter: string;
  label: string;
  rowIds?: number[];
}

export interface Failure {
  code: string;
  detail: string;
}

/** Each is also an attribute. Setting the property leaves the attribute as it is. */
export interface Attributes {
  workbook?: string;
  sheet?: string;
  /** By default, `/api` on the script's site. An origin alone stands for its `/api`. */
  api?: string;
  token?: string;
  /** `light`, `dark` or `auto`. By default, `light`. */
  theme?: string;
}

export interface ViewAttributes extends Attributes {
  /** A saved view's id. */
  view?: string;
  /** Narrows the rows, in the API's syntax. The reader cannot take it off. */
  filter?: string;
  /** Elements of one group and one workbook share a selection. */
  group?: string;
}

/** Types `addEventListener` by each event's `detail`. */
interface Emits<Details> {
  addEventListener<Name extends keyof Details>(
    name: Name,
    listener: (event: CustomEvent<Details[Name]>) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
}

export interface ViewEvents {
  ready: null;
  failure: Failure;
  pick: { picked: Picked | null };
  definitionchange: { definition: Definition };
}

export interface ViewMembers extends ViewAttributes {
  /** What is set is laid over the saved or guessed definition. What is read is the whole. */
  definition?: Definition;
  /** Fetches the data again. */
  refresh(): Promise<void>;
}

export interface Paging {
  page: number;
  pageCount: number;
  pageSize: number;
  total: number;
}

export interface RowChange {
  readonly action: "add" | "edit" | "delete";
  readonly id?: number;
  readonly cells: Readonly<Record<string, Cell>>;
  readonly old: Readonly<Record<string, Cell>>;
}

export interface Edit {
  readonly sheet: string;
  readonly cause: "edit" | "paste" | "undo" | "redo";
  readonly changes: readonly RowChange[];
}

export interface GridEvents extends ViewEvents {
  selection: { ids: number[] };
  activecell: { row: Row; column: string } | { row: null; column: null };
  activerow: { row: Row | null };
  paging: Paging;
  /** `preventDefault()` cancels, and `index` may be changed. */
  pinning: { readonly id: number; readonly action: "pin" | "move" | "unpin"; index: number };
  pins: { ids: number[] };
  /** `preventDefault()` cancels, at once or within a promise that is given to `waitUntil`. */
  beforeedit: Edit & { reason?: string; waitUntil(check: Promise<unknown>): void };
  afteredit: Edit & { readonly version: number };
}

export interface CellContext {
  row: Row;
  column: { id: string; name: string; type: string };
  value: Cell;
  text: string;
}

export interface GridOptions {
  /** By column id. Returning `undefined` leaves the cell to the grid. */
  renderers?: Record<string, (cell: CellContext) => Content>;
  unboundColumns?: { id: string; name: string; width?: number; render: (row: Row) => Content }[];
  detailTemplate?: (row: Row) => Content;
  detailHeight?: number;
  pager?:
    | false
    | ((
        pager: Paging & { goToPage(page: number): void; setPageSize(size: number): void },
      ) => Content);
  /** False leaves out the search box and the filter button. */
  toolbar?: boolean;
}

export interface GridMembers extends ViewMembers, GridOptions {
  selectedIds(): Promise<number[]>;
  selectedRows(): Promise<Row[]>;
  selectRows(rows: Iterable<RowRef>): Promise<void>;
  /** Goes to the row, on whichever page it is. False where the grid does not have it. */
  reveal(row: RowRef): Promise<boolean>;
  paging(): Promise<Paging>;
  goToPage(page: number): Promise<void>;
  setPageSize(size: number): Promise<void>;
  pinnedIds(): Promise<number[]>;
  /** Whether anything changed. */
  pinRow(row: RowRef, index?: number): Promise<boolean>;
  unpinRow(row: RowRef): Promise<boolean>;
}

export type Item = Readonly<Record<string, unknown>>;

export interface MarkerStyle {
  size: number;
  fill: string | undefined;
  outline: string;
}

export interface MarkerBox {
  width: number;
  height: number;
  /** The spot in the box that lies on the position. By default, its middle. */
  anchorX?: number;
  anchorY?: number;
}

export interface Marker {
  /** The columns that it reads from a sheet. */
  columns?: string[];
  measure(item: Item, style: MarkerStyle, context: CanvasRenderingContext2D): MarkerBox;
  /** Draws from the top left corner of the measured box. */
  render(context: CanvasRenderingContext2D, item: Item, style: MarkerStyle & MarkerBox): void;
}

/** The other members are those of a layer in a map's definition. */
export interface LayerOptions extends Definition {
  id?: string;
  /** A marker, or the name that one is registered under. */
  marker?: Marker | string;
  /** For the page's own data: the members that hold degrees, and each item's colour. */
  latitude?: string;
  longitude?: string;
  colorOf?: (item: Item) => string | undefined;
}

/** Objects with a position or a `geometry`, or GeoJSON. */
export type LayerData = readonly object[] | { type: string };
export type Layer = LayerOptions & ({ sheet: string } | { data: LayerData });

export interface Feature {
  layer: string | number;
  latitude: number;
  longitude: number;
  /** How many rows it stands for. Merged rows have no `item`. */
  count: number;
  item?: Item;
}

export interface MapEvents extends ViewEvents {
  featureclick: Feature;
  featurehover: Feature | null;
  bounds: { bounds: Bounds };
}

export interface MapMembers extends ViewMembers {
  /** Takes a whole layer, or a sheet's id or data and then the rest. Gives the layer's id. */
  addLayer(layer: Layer | LayerData | string, options?: LayerOptions): Promise<string>;
  /** Whether there was such a layer. */
  removeLayer(id: string | Promise<string>): Promise<boolean>;
  /** Without bounds, fits the data. */
  fitBounds(bounds?: Bounds, options?: { maxZoom?: number; animate?: boolean }): Promise<void>;
  /** For the layers whose `marker` is this name, in every map of the page. */
  registerMarker(name: string, marker: Marker): Promise<void>;
}

export interface Upload {
  readonly name: string;
  readonly size: number;
  readonly file?: File;
  readonly phase: string;
  readonly sentBytes: number;
}

export interface UploadStatus {
  id: string;
  state: string;
  workbook: string | null;
  sheets: string[];
  fields: Record<string, string>;
}

export interface Progress {
  size: number;
  sentBytes: number;
  bytesPerSecond?: number;
  secondsLeft?: number;
}

export interface UploadEvents {
  ready: null;
  failure: Failure & { upload?: Upload };
  /** `preventDefault()` leaves the file out. */
  fileselect: { upload: Upload };
  send: { upload: Upload };
  progress: { upload: Upload; file: Progress; total: Progress };
  waiting: { upload: Upload; status: UploadStatus };
  done: { upload: Upload; status: UploadStatus };
  cancel: { upload: Upload };
}

export interface UploadOptions {
  /** The attribute `drop-box`: the id of one to send to, in place of `workbook` and `token`. */
  dropBox?: string;
  /** They tighten the server's. */
  limits?: { maxBytes?: number; maxFiles?: number; extensions?: string[] };
  /** Sent with each file, for the owner's hooks. */
  fields?: Record<string, string> | ((upload: Upload) => Record<string, string>);
  /** Upload options, such as `mode` and `key`. */
  options?: Record<string, string>;
  concurrency?: number;
  autoStart?: boolean;
  askBeforeReplacing?: boolean;
  labels?: Record<string, string | ((...parts: never[]) => string)>;
}

export interface UploadMembers extends Attributes, UploadOptions {
  /** Takes files as if they had been chosen. */
  add(files: Iterable<File>): Promise<void>;
}

export type CartableGrid = Emits<GridEvents> & HTMLElement & GridMembers;
export type CartableMap = Emits<MapEvents> & HTMLElement & MapMembers;
export type CartableView = Emits<ViewEvents> & HTMLElement & ViewMembers;
export type CartableUpload = Emits<UploadEvents> & HTMLElement & UploadMembers;

declare global {
  interface HTMLElementTagNameMap {
    "cartable-grid": CartableGrid;
    "cartable-map": CartableMap;
    "cartable-chart": CartableView;
    "cartable-view": CartableView;
    "cartable-upload": CartableUpload;
  }
}
