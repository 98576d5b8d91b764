<!-- @component Names the row that a cell links to, and leads there. -->
<script lang="ts">
  import CornerRightUp from "@lucide/svelte/icons/corner-right-up";
  import type { Row } from "#shared/api/rows.ts";
  import { oneOf } from "#shared/filters/write.ts";
  import { latest } from "../ui/latest.svelte.ts";
  import { keyAcross, type Relation } from "./relations.ts";
  import { rowTitle } from "./row-title.ts";
  import type { DetailHost, Stop } from "./walk.ts";
  import { versionKey } from "./workbook-parts.ts";

  interface Props {
    host: DetailHost;
    relation: Relation;
    row: Row;
    onopen: (stop: Stop) => void;
  }

  let { host, relation, row, onopen }: Props = $props();

  const { sheet, column } = $derived(relation.parent);
  const key = $derived(keyAcross(row[relation.child.column.id], relation.child.column, column));
  const found = latest(
    () => (key === null ? undefined : [versionKey(host.workbook), relation.id, key]),
    async (signal) => {
      const address = { workbook: host.workbook.id, sheet: sheet.id };
      const query = { filter: oneOf(column, [key]), pageSize: 1 };
      return { key, parent: (await host.api.rows(address, query, signal)).rows[0] };
    },
  );
  const answer = $derived(found.value?.key === key ? found.value : undefined);
</script>

{#if answer?.parent}
  {const parent = $derived(answer.parent)}
  <button type="button" title="Open in {sheet.name}" onclick={() => onopen({ sheet, row: parent })}>
    <CornerRightUp size={13} aria-hidden="true" />
    {rowTitle(sheet, parent)}
  </button>
{:else if found.failure}
  <button type="button" title={found.failure} onclick={found.retry}>
    {sheet.name} did not load. Try again
  </button>
{:else if key !== null}
  <span>{answer ? `Not in ${sheet.name}` : "Loading…"}</span>
{/if}

<style>
  button,
  span {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    min-height: 1.5rem;
    color: var(--color-muted);
  }

  button {
    padding: 0;
    border: none;
    background: none;
    color: var(--color-accent);
    font: inherit;
    text-align: start;
    text-decoration: underline;
    cursor: pointer;
  }
</style>
