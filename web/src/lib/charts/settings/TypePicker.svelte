<!-- @component The types of chart, as pictures to choose from. -->
<script lang="ts">
  import type { ChartTypeName } from "#shared/api/views/chart.ts";
  import { chartTypes } from "#shared/charts/types/index.ts";
  import { typeIcons } from "./type-icons.ts";

  let { value, onchange }: { value: ChartTypeName; onchange: (type: ChartTypeName) => void } =
    $props();
  const group = $props.id();
</script>

<div role="radiogroup" aria-label="Type of chart">
  {#each Object.entries(chartTypes) as [name, type] (name)}
    {const Icon = $derived(typeIcons[name as ChartTypeName])}
    <label>
      <input
        type="radio"
        name={group}
        checked={name === value}
        onchange={() => onchange(name as ChartTypeName)}
      />
      <Icon size={18} aria-hidden="true" />
      {type.label}
    </label>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(4, 1fr);
    gap: var(--space-1);
  }

  label {
    position: relative;
    display: grid;
    justify-items: center;
    gap: 2px;
    padding: var(--space-2) 0 var(--space-1);
    border: var(--border);
    border-radius: var(--radius);
    font-size: var(--text-small);

    &:hover {
      background: var(--color-hover);
    }

    &:has(:checked) {
      border-color: var(--color-accent);
      background: var(--color-accent-soft);
    }

    &:has(:focus-visible) {
      outline: var(--focus-ring);
    }
  }

  input {
    position: absolute;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
</style>
