<script lang="ts">
  import { DENSITY_STEPS } from "./palette.ts";

  let { largestCount }: { largestCount: number } = $props();

  const steps = $derived(DENSITY_STEPS.filter((fewest) => fewest <= largestCount));
</script>

<div class="legend">
  <p>Rows at a point</p>
  <ul>
    {#each steps as fewest, index (fewest)}
      <li style:--swatch="var(--map-density-{index + 1})">
        {fewest.toLocaleString()}{fewest > 1 ? "+" : ""}
      </li>
    {/each}
  </ul>
</div>

<style>
  .legend {
    padding: var(--space-1) var(--space-2);
    color: var(--color-muted);
    font-size: var(--text-small);
  }

  ul {
    display: flex;
    gap: var(--space-2);
    padding: 0;
    list-style: none;
  }

  li::before {
    content: "";
    display: inline-block;
    width: 0.5625rem;
    height: 0.5625rem;
    margin-right: 3px;
    border-radius: 50%;
    background: var(--swatch);
  }
</style>
