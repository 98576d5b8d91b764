<!-- @component How a schedule's last run went, and when the next is due. -->
<script lang="ts">
  import type { Schedule } from "#shared/api/reports/requests.ts";
  import { filesPath } from "../../shell/paths.ts";
  import { countOf } from "../../values/format-quantity.ts";
  import Warnings from "../Warnings.svelte";

  let { workbook, schedule }: { workbook: string; schedule: Schedule } = $props();

  const { lastRun, next, state } = $derived(schedule);
  const when = (time: string) =>
    new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
</script>

<div role="status">
  {#if state === "pending" || state === "running"}
    <p>The report is being made…</p>
  {:else if !lastRun}
    <p>It has not run yet.</p>
  {:else if lastRun.error}
    <p class="failed">The last run, on {when(lastRun.time)}, failed. {lastRun.error.detail}</p>
  {:else}
    <p>
      The last run, on {when(lastRun.time)}, made
      <a href={filesPath(workbook)}>{lastRun.file}</a> with {countOf(lastRun.pages ?? 0, "page")}.
    </p>
    <Warnings warnings={lastRun.warnings} />
  {/if}
  {#if next}<p>The next is on {when(next)}.</p>{/if}
</div>

<style>
  div {
    display: grid;
    gap: var(--space-1);
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--color-hover);
    font-size: var(--text-dense);
  }

  .failed {
    color: var(--color-danger);
  }
</style>
