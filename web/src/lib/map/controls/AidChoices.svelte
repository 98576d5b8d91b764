<script lang="ts">
  import type { MapDefinition } from "#shared/api/views/map.ts";
  import SettingCheck from "../../settings/SettingCheck.svelte";

  interface Props {
    definition: MapDefinition;
    onchange: (change: Partial<MapDefinition>) => void;
  }

  let { definition, onchange }: Props = $props();
</script>

<SettingCheck
  label="Overview"
  checked={definition.overview ?? false}
  onchange={(isOn: boolean) => onchange({ overview: isOn || undefined })}
/>
<SettingCheck
  label="Crosshairs"
  checked={definition.crosshairs ?? false}
  onchange={(isOn: boolean) => onchange({ crosshairs: isOn || undefined })}
/>
