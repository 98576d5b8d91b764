<script lang="ts">
  import type { MapDefinition } from "#shared/api/views/map.ts";
  import Choice from "./Choice.svelte";

  interface Props {
    definition: MapDefinition;
    onchange: (change: Partial<MapDefinition>) => void;
  }

  let { definition, onchange }: Props = $props();
</script>

<Choice
  checked={definition.overview ?? false}
  onchange={(isOn) => onchange({ overview: isOn || undefined })}
>
  Overview
</Choice>
<Choice
  checked={definition.crosshairs ?? false}
  onchange={(isOn) => onchange({ crosshairs: isOn || undefined })}
>
  Crosshairs
</Choice>
