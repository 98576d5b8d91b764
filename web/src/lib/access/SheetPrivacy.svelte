<!-- @component One sheet's tick, and below it those of its columns. -->
<script lang="ts">
  import { changeColumn } from "#client/columns.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { api } from "../shell/account.svelte.ts";
  import Failure from "../ui/Failure.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import { countOf } from "../values/format-quantity.ts";
  import PrivacyCheck from "./PrivacyCheck.svelte";

  /** Each sheet's columns cost a request, so in a larger workbook they wait to be opened. */
  const MOST_SHEETS_READ_AHEAD = 12;

  let { workbook, sheet }: { workbook: Workbook; sheet: Workbook["sheets"][number] } = $props();
  let open = $state(false);

  const address = $derived({ workbook: workbook.id, sheet: sheet.id });
  const isWanted = $derived(open || workbook.sheets.length <= MOST_SHEETS_READ_AHEAD);
  const columns = latest(
    () => (isWanted ? [address, workbook.version] : undefined),
    async () => (await api.sheet(address)).columns,
  );
  const summary = $derived.by(() => {
    if (!columns.value) return "Columns";
    const kept = columns.value.filter((column) => column.private || column.withheld);
    return `${countOf(columns.value.length, "column")}, ${kept.length || "none"} private`;
  });
</script>

<PrivacyCheck part={sheet} save={(patch: object) => api.updateSheet(address, patch)} />
{#if !sheet.private}
  <details bind:open>
    <summary class="aside">{summary}<span class="visually-hidden"> in {sheet.name}</span></summary>
    {#if columns.failure}<Failure text={columns.failure} onretry={columns.retry} />{/if}
    {#each columns.value ?? [] as column (column.id)}
      <PrivacyCheck
        part={column}
        save={(patch: object) => changeColumn(api, address, column.id, patch)}
      />
    {/each}
  </details>
{/if}

<style>
  details {
    margin-left: var(--space-5);
  }

  summary {
    position: relative;
    padding-block: 3px;
    cursor: pointer;
  }
</style>
