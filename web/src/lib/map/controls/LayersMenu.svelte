<!-- @component Lets any reader switch the layers, the base map and the map's aids. -->
<script lang="ts">
  import Layers from "@lucide/svelte/icons/layers";
  import type { MapDefinition } from "#shared/api/views/map.ts";
  import Button from "../../ui/Button.svelte";
  import Popover from "../../ui/Popover.svelte";
  import type { ShownLayer } from "../shown-layers.ts";
  import AidChoices from "./AidChoices.svelte";
  import BaseMapChoices from "./BaseMapChoices.svelte";
  import SettingCheck from "../../settings/SettingCheck.svelte";
  import SettingGroup from "../../settings/SettingGroup.svelte";

  interface Props {
    definition: MapDefinition;
    layers: readonly ShownLayer[];
    onchange: (change: Partial<MapDefinition>) => void;
    onhide: (layer: ShownLayer, hidden: true | undefined) => void;
  }

  let { definition, layers, onchange, onhide }: Props = $props();
  let anchor = $state<HTMLElement>();
</script>

<Button
  variant="quiet"
  icon={Layers}
  label="Layers and base map"
  aria-haspopup="dialog"
  aria-expanded={anchor !== undefined}
  onclick={(event: MouseEvent) => (anchor = event.currentTarget as HTMLElement)}
/>

{#if anchor}
  <Popover {anchor} label="Layers and base map" onclose={() => (anchor = undefined)}>
    <div class="menu">
      {#if layers.length > 0}
        <SettingGroup minor title="Layers">
          {#each layers.toReversed() as layer (layer.id)}
            <SettingCheck
              label={layer.name}
              checked={!layer.look.hidden}
              onchange={(isShown: boolean) => onhide(layer, !isShown || undefined)}
            />
          {/each}
        </SettingGroup>
      {/if}
      <SettingGroup minor title="Base map"><BaseMapChoices {definition} {onchange} /></SettingGroup>
      <SettingGroup minor title="Aids"><AidChoices {definition} {onchange} /></SettingGroup>
    </div>
  </Popover>
{/if}

<style>
  .menu {
    display: grid;
    gap: var(--space-2);
    width: 12.5rem;
    padding: var(--space-3) var(--space-3) var(--space-2);
  }
</style>
