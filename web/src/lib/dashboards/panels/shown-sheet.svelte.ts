import type { Sheet } from "#shared/api/sheets.ts";
import { partsOf, versionKey } from "../../detail/workbook-parts.ts";
import { latest, type Latest } from "../../ui/latest.svelte.ts";
import type { SettingsProps } from "../../views/view-props.ts";

/** The sheet that a definition names, and never the one that it named before. */
export function shownSheet(
  props: Omit<SettingsProps<{ sheet?: string }>, "onchange">,
): Latest<Sheet> {
  const fetched = latest(
    () => props.definition.sheet && [versionKey(props.workbook), props.definition.sheet],
    () => partsOf(props.api, props.workbook).sheet(props.definition.sheet!),
  );
  return {
    get value() {
      return fetched.value?.id === props.definition.sheet ? fetched.value : undefined;
    },
    get isLoading() {
      return fetched.isLoading;
    },
    get failure() {
      return fetched.failure;
    },
    retry: fetched.retry,
  };
}
