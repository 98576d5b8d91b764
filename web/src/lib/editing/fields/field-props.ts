import type { HTMLAttributes } from "svelte/elements";
import type { FieldDraft } from "./field-draft.svelte.ts";

export interface FieldProps {
  draft: FieldDraft;
  /** For the element that takes the focus. */
  control: Pick<
    HTMLAttributes<HTMLElement>,
    "id" | "aria-label" | "aria-describedby" | "aria-invalid" | "aria-required" | "placeholder"
  >;
  /** A dropdown then opens by itself. */
  isInCell?: boolean;
  /** A value was chosen by a click. */
  onpick?: () => void;
}
