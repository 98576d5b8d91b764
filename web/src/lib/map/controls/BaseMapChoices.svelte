<script lang="ts">
  import type { MapDefinition } from "#shared/api/views/map.ts";
  import { baseMapChoices, chosenBaseMap } from "../base-maps.ts";

  interface Props {
    definition: MapDefinition;
    onchange: (change: Partial<MapDefinition>) => void;
  }

  let { definition, onchange }: Props = $props();
  const group = $props.id();
  const chosen = $derived(chosenBaseMap(definition).value);
</script>

{#each baseMapChoices(definition) as { value, name } (value)}
  <label>
    <input
      type="radio"
      name={group}
      checked={value === chosen}
      onchange={() => onchange({ baseMap: value === "bundled" ? undefined : value })}
    />
    {name}
  </label>
{/each}

<style>
  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-width: 0;
    min-height: var(--control-height);
    font-size: var(--text-dense);
    overflow-wrap: anywhere;
    cursor: pointer;
  }
</style>
