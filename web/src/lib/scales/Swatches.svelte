<!-- @component Colours with their names, in lines that wrap. -->
<script lang="ts">
  import type { Swatch } from "#shared/scales/labels.ts";

  let { swatches, lead }: { swatches: readonly Swatch[]; lead?: string } = $props();
</script>

<ul>
  {#if lead}<li class="lead"><span class="label">{lead}</span></li>{/if}
  {#each swatches as { label, color }, index (index)}
    <li>
      <span class={["swatch", !color && "unfilled"]} style:background={color}></span>
      <span class="label" title={label}>{label}</span>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-3);
    min-width: 0;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    display: flex;
    align-items: center;
    gap: 0.3125rem;
    max-width: min(100%, 16rem);
  }

  .lead {
    color: var(--color-muted);
    font-weight: 500;
  }

  .swatch {
    flex: none;
    width: 0.625rem;
    height: 0.625rem;
    border-radius: 2px;
    forced-color-adjust: none;
  }

  .unfilled {
    box-shadow: inset 0 0 0 1px var(--color-muted);
  }

  .label {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
