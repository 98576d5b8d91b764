<!-- @component A workbook's publisher, licence and date of update, as a run of text. -->
<script lang="ts">
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { formatDay } from "../values/format-time.ts";
  import { describeLicence } from "./licences.ts";

  let { workbook }: { workbook: Workbook } = $props();

  const { name, address } = $derived(describeLicence(workbook.licence));
</script>

{#if workbook.publisher}{workbook.publisher} ·{/if}
{#if address}
  <a href={address} target="_blank" rel="external license noopener">{name}</a> ·
{:else if name}
  {name} ·
{/if}
<span>Updated <time datetime={workbook.updated}>{formatDay(workbook.updated)}</time></span>

<style>
  a {
    /* Above the link that covers an entry of the list. */
    position: relative;
    color: inherit;
  }

  span {
    white-space: nowrap;
  }
</style>
