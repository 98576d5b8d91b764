<script lang="ts">
  import type { MapDefinition } from "#shared/api/views/map.ts";
  import { baseMapChoices, chosenBaseMap } from "../base-maps.ts";
  import Choice from "./Choice.svelte";

  interface Props {
    definition: MapDefinition;
    onchange: (change: Partial<MapDefinition>) => void;
  }

  let { definition, onchange }: Props = $props();
  const group = $props.id();
  const chosen = $derived(chosenBaseMap(definition).value);
</script>

{#each baseMapChoices(definition) as { value, name } (value)}
  <Choice
    {group}
    checked={value === chosen}
    onchange={() => onchange({ baseMap: value === "bundled" ? undefined : value })}
  >
    {name}
  </Choice>
{/each}
