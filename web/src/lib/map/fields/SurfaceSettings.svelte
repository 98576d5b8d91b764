<!-- @component The settings of a surface layer. -->
<script lang="ts">
  import type { LayerOf } from "#shared/api/views/map.ts";
  import { SURFACE_SCALE } from "#shared/maps/fields/mesh-layer.ts";
  import type { LayerSettingsProps } from "../layer.ts";
  import MeshFields from "./MeshFields.svelte";

  let props: LayerSettingsProps<LayerOf<"surface">> = $props();
</script>

<MeshFields {...props} defaultScale={SURFACE_SCALE} />
