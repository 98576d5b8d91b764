<script lang="ts">
  import type { MapDefinition } from "#shared/api/views/map.ts";
  import type { SettingsProps } from "../views/view-props.ts";

  let { definition }: SettingsProps<MapDefinition> = $props();
</script>

<p>{definition.layers.length} layers</p>
