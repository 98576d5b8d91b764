<!-- @component What a report could not show as asked, such as characters that no font has. -->
<script lang="ts">
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import type { ReportWarning } from "#shared/api/reports/requests.ts";

  let { warnings }: { warnings: readonly ReportWarning[] } = $props();
</script>

{#if warnings.length > 0}
  <!-- It scrolls, and so the keyboard must reach it. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <ul aria-label="Warnings" tabindex="0">
    {#each warnings as { detail }, index (index)}
      <li><TriangleAlert size={16} aria-hidden="true" /><span>{detail}</span></li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    display: grid;
    flex: none;
    gap: var(--space-1);
    max-height: 8rem;
    padding: var(--space-2) var(--space-4);
    overflow-y: auto;
    outline-offset: -2px;
    background: var(--color-warning-soft);
    font-size: var(--text-dense);
    overflow-wrap: anywhere;
  }

  li {
    display: flex;
    gap: var(--space-2);
    color: var(--color-warning);
  }

  span {
    color: var(--color-text);
  }
</style>
