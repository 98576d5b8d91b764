import type { Bbox } from "#shared/api/common.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import type { ApiClient } from "#client/client.ts";

/** `step` is a change that Back should undo, `adjust` one that it should pass over. */
export type ChangeKind = "step" | "adjust";

/** The rows that the reader has picked in one view, in a form that other views can follow. */
export interface Picked {
  sheet: string;
  /** In the API's syntax. */
  filter: string;
  /** For people: "Alder Foods", "Country: Sweden", "3 rows". */
  label: string;
  /** Set where single rows were picked, and not a bar or a range. */
  rowIds?: number[];
}

/** A form that edits a definition. It owns no state: it shows one and proposes the next. */
export interface SettingsProps<Definition> {
  api: ApiClient;
  /** When its `version` moves on, whatever is on show is fetched again. */
  workbook: Workbook;
  definition: Definition;
  onchange: (definition: Definition, kind: ChangeKind) => void;
}

/**
 * A view fills its positioned parent, and knows neither the site's address nor its account. So the
 * same component serves a page, a dashboard's panel and an element on someone else's site.
 */
export interface ViewProps<Definition> extends SettingsProps<Definition> {
  /** Whether the reader may change the data. */
  canEdit: boolean;
  colorScheme: "light" | "dark";
  /** Filters by sheet id that the parent lays on top. They are neither shown nor saved. */
  scopes?: Readonly<Record<string, string>>;
  /** What to mark as picked. It never narrows the view's own rows. */
  picked?: Picked;
  onpick?: (picked: Picked | undefined) => void;
  /** A map says what it shows, whoever moved or resized it. */
  onbounds?: (bounds: Bbox) => void;
  /** The view has changed the data, and the parent should fetch the workbook again. */
  onwrite?: () => void;
}
