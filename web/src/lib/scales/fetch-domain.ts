import type { SelectionQuery } from "#shared/api/rows.ts";
import type { ColorScaleDefinition } from "#shared/api/views/scales.ts";
import { classCount } from "#shared/scales/color.ts";
import type { Domain } from "#shared/scales/domain.ts";
import { sheetPath, type ApiClient, type SheetAddress } from "#client/client.ts";

/** As many as a custom palette can have colours. */
const MOST_CATEGORIES = 64;
const MOST_CLASSES = 12;

/** What a scale needs of a column among the chosen rows. For a size scale, leave `scale` out. */
export function fetchDomain(
  api: Pick<ApiClient, "json">,
  address: SheetAddress,
  column: string,
  { filter, q, bbox }: SelectionQuery = {},
  scale?: ColorScaleDefinition,
  signal?: AbortSignal,
): Promise<Domain> {
  const classes =
    scale?.type === "quantiles" ? Math.min(classCount(scale), MOST_CLASSES) : undefined;
  const categories = scale?.type === "categories" ? MOST_CATEGORIES : undefined;
  return api.json(`${sheetPath(address)}/columns/${encodeURIComponent(column)}/domain`, {
    query: { filter, q, bbox, classes, categories },
    signal,
  });
}
