<script lang="ts">
  import { untrack } from "svelte";
  import type { TileSource } from "#shared/api/views/map.ts";
  import { tileUrlFault } from "#shared/maps/tile-urls.ts";
  import { Problem } from "#shared/problem.ts";
  import FormDialog from "../../ui/FormDialog.svelte";

  interface Props {
    /** Without one, a source is added. */
    source?: TileSource;
    onsave: (source: TileSource) => void;
    onclose: () => void;
  }

  const examples = {
    xyz: "https://tiles.example.com/{z}/{x}/{y}.png",
    wms: "https://maps.example.com/wms",
  };

  let { source, onsave, onclose }: Props = $props();
  const draft = $state(
    untrack(() => ({
      kind: source?.kind ?? "xyz",
      name: source?.name ?? "",
      url: source?.url ?? "",
      layers: source?.kind === "wms" ? source.layers : "",
      attribution: source?.attribution ?? "",
      maxZoom: source?.maxZoom ?? null,
    })),
  );

  function save() {
    const { kind, name, layers } = draft;
    const url = draft.url.trim();
    const fault = tileUrlFault(kind, url);
    if (fault) throw new Problem(422, "invalid-tile-source", fault);
    const members = {
      name,
      url,
      attribution: draft.attribution.trim() || undefined,
      maxZoom: draft.maxZoom ?? undefined,
    };
    onsave(kind === "wms" ? { kind, ...members, layers } : { kind, ...members });
  }
</script>

<FormDialog
  title={source ? "Change the tile source" : "Add a tile source"}
  action={source ? "Save" : "Add"}
  onsubmit={save}
  {onclose}
>
  <label>Name <input required maxlength="100" bind:value={draft.name} /></label>
  <label>
    Kind
    <select bind:value={draft.kind}>
      <option value="xyz">XYZ tiles</option>
      <option value="wms">WMS</option>
    </select>
  </label>
  <label>
    Address <input
      required
      maxlength="2000"
      inputmode="url"
      placeholder={examples[draft.kind]}
      bind:value={draft.url}
    />
  </label>
  {#if draft.kind === "wms"}
    <label>
      Layer names, with commas <input required maxlength="1000" bind:value={draft.layers} />
    </label>
  {/if}
  <label>
    Attribution <input
      maxlength="500"
      placeholder="© The source's owner"
      bind:value={draft.attribution}
    />
  </label>
  <label>
    Closest zoom that it has <input
      type="number"
      min="0"
      max="24"
      placeholder="Any"
      bind:value={draft.maxZoom}
    />
  </label>
  <p>Readers' browsers fetch the tiles, so they can see any key in the address.</p>
</FormDialog>

<style>
  p {
    color: var(--color-muted);
    font-size: var(--text-small);
  }
</style>
