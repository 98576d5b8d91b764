<script lang="ts">
  import Pencil from "@lucide/svelte/icons/pencil";
  import Plus from "@lucide/svelte/icons/plus";
  import Trash from "@lucide/svelte/icons/trash-2";
  import type { MapDefinition, MapLayer, TileSource } from "#shared/api/views/map.ts";
  import { MOST_TILE_SOURCES } from "#shared/maps/choices.ts";
  import SettingGroup from "../settings/SettingGroup.svelte";
  import SelectField from "../settings/SelectField.svelte";
  import Button from "../ui/Button.svelte";
  import type { ChangeKind, SettingsProps } from "../views/view-props.ts";
  import AidChoices from "./controls/AidChoices.svelte";
  import BaseMapChoices from "./controls/BaseMapChoices.svelte";
  import LayerList from "./settings/LayerList.svelte";
  import TileSourceDialog from "./settings/TileSourceDialog.svelte";

  const scaleBars = [
    ["metric", "Kilometres"],
    ["imperial", "Miles"],
    ["none", "None"],
  ] as const;

  let { api, workbook, definition, onchange }: SettingsProps<MapDefinition> = $props();
  /** The place in `sources` of the one in the dialog. One past the end adds a source. */
  let edited = $state<number>();

  const sources = $derived(definition.tileSources ?? []);
  const chosen = $derived(typeof definition.baseMap === "number" ? definition.baseMap : undefined);

  const change = (changed: Partial<MapDefinition>, kind: ChangeKind = "adjust") =>
    onchange({ ...definition, ...changed }, kind);

  function saveSource(place: number, source: TileSource) {
    change({ tileSources: sources.toSpliced(place, 1, source), baseMap: place }, "step");
  }

  function removeSource(place: number) {
    const left = sources.toSpliced(place, 1);
    change({ tileSources: left.length > 0 ? left : undefined, baseMap: undefined }, "step");
  }
</script>

<SettingGroup title="Layers">
  <LayerList
    {api}
    {workbook}
    definition={definition.layers}
    onchange={(layers: MapLayer[], kind: ChangeKind) => change({ layers }, kind)}
  />
</SettingGroup>

<SettingGroup title="Base map">
  <div><BaseMapChoices {definition} onchange={change} /></div>
  <div class="buttons">
    {#if sources.length < MOST_TILE_SOURCES}
      <Button icon={Plus} onclick={() => (edited = sources.length)}>Add a tile source</Button>
    {/if}
    {#if chosen !== undefined}
      {const name = $derived(sources[chosen]?.name)}
      <Button icon={Pencil} label="Change {name}" onclick={() => (edited = chosen)} />
      <Button icon={Trash} label="Remove {name}" onclick={() => removeSource(chosen)} />
    {/if}
  </div>
</SettingGroup>

<SettingGroup title="Aids">
  <div><AidChoices {definition} onchange={change} /></div>
  <SelectField
    label="Scale bar"
    options={scaleBars}
    value={definition.scaleBar ?? "metric"}
    onchange={(scaleBar: MapDefinition["scaleBar"]) => change({ scaleBar })}
  />
</SettingGroup>

{#if edited !== undefined}
  <TileSourceDialog
    source={sources[edited]}
    onsave={(source: TileSource) => saveSource(edited!, source)}
    onclose={() => (edited = undefined)}
  />
{/if}

<style>
  .buttons {
    display: flex;
    gap: var(--space-2);
  }
</style>
