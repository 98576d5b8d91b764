import type { SelectionQuery } from "#shared/api/rows.ts";
import type { ColorScaleDefinition } from "#shared/api/views/scales.ts";
import { domainNeeds } from "#shared/scales/domain-needs.ts";
import type { Domain } from "#shared/scales/domain.ts";
import type { ApiClient, SheetAddress } from "#client/client.ts";
import { columnPath } from "#client/columns.ts";

/** What a scale needs of a column among the chosen rows. For a size scale, leave `scale` out. */
export function fetchDomain(
  api: Pick<ApiClient, "json">,
  address: SheetAddress,
  column: string,
  { filter, q, bbox }: SelectionQuery = {},
  scale?: ColorScaleDefinition,
  signal?: AbortSignal,
): Promise<Domain> {
  return api.json(`${columnPath(address, column)}/domain`, {
    query: { filter, q, bbox, ...domainNeeds(scale) },
    signal,
  });
}
