<!-- @component What a formula gives while it is being typed, or why it gives nothing yet. -->
<script lang="ts">
  import type { Evaluation } from "#shared/api/names.ts";
  import type { ApiClient } from "#client/client.ts";
  import { evaluate } from "#client/names.ts";
  import { latest } from "../ui/latest.svelte.ts";
  import { afterPause } from "./after-pause.ts";
  import { reasonOf, resultText } from "./results.ts";

  interface Props {
    api: ApiClient;
    workbook: string;
    label: string;
    asked: Evaluation;
  }

  let { api, workbook, label, asked }: Props = $props();
  const result = latest(
    () => asked,
    (signal) => afterPause(signal).then(() => evaluate(api, workbook, asked, signal)),
  );
</script>

<p role="status" aria-busy={result.isLoading}>
  {#if result.value}
    {label}: <b>{resultText(result.value)}</b>
    {reasonOf(result.value)}
  {:else}
    {result.failure ?? "Computing…"}
  {/if}
</p>

<style>
  p {
    color: var(--color-muted);
    font-size: var(--text-dense);
  }

  b {
    color: var(--color-text);
    font-weight: 600;
  }

  [aria-busy="true"] b {
    color: inherit;
  }
</style>
