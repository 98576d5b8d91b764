<!-- @component All that lies over the map's picture: tooltips, cards, messages, legends and controls. -->
<script lang="ts">
  import type { LatLng, LatLngLiteral } from "leaflet";
  import { tick, untrack } from "svelte";
  import type { Row } from "#shared/api/rows.ts";
  import type { MapDefinition, MapLayer } from "#shared/api/views/map.ts";
  import type { MapPalette } from "#shared/maps/palette.ts";
  import { explain } from "#client/problems.ts";
  import Button from "../ui/Button.svelte";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import type { Picked } from "../views/view-props.ts";
  import type { Camera } from "./camera.svelte.ts";
  import Crosshairs from "./controls/Crosshairs.svelte";
  import FillPicker from "./controls/FillPicker.svelte";
  import Footer from "./controls/Footer.svelte";
  import Legends from "./controls/Legends.svelte";
  import Message from "./controls/Message.svelte";
  import Overview from "./controls/Overview.svelte";
  import Toolbar from "./controls/Toolbar.svelte";
  import EditingMessages from "./editing/EditingMessages.svelte";
  import { hasMovablePoints, PointEditor, type Placing } from "./editing/point-editor.svelte.ts";
  import PointHandle from "./editing/PointHandle.svelte";
  import { BASE_MAP, type LayerHit, type LayerStack } from "./layer-stack.svelte.ts";
  import type { MapLayers } from "./map-layers.svelte.ts";
  import type { MapProps } from "./map-props.ts";
  import PickedCard from "./PickedCard.svelte";
  import { featureEvent, Picking } from "./picking.svelte.ts";
  import { Pointer } from "./pointer.svelte.ts";
  import { DEFAULT_FOLLOW_COLOR, followOf, type ShownSelection } from "./selection.ts";
  import type { ShownLayer } from "./shown-layers.ts";
  import Callout from "./tooltips/Callout.svelte";
  import Tooltip from "./tooltips/Tooltip.svelte";

  interface Props {
    host: MapProps;
    camera: Camera;
    palette: MapPalette;
    stack: LayerStack;
    layers: MapLayers;
    definition: MapDefinition;
    picked: Picked | undefined;
    selected: ShownSelection[];
    isBusy: boolean;
    selectionFailure: string | undefined;
    onchange: (change: Partial<MapDefinition>) => void;
    onpick: (picked: Picked | undefined) => void;
    onfit: () => void;
    onretry: () => void;
  }

  let {
    host,
    camera,
    palette,
    stack,
    layers,
    definition,
    picked,
    selected,
    isBusy,
    selectionFailure,
    onchange,
    onpick,
    onfit,
    onretry,
  }: Props = $props();
  let corner = $state<HTMLElement>();
  let clickFailure = $state<string>();

  const picking = new Picking((next) => onpick(next));
  const editor = new PointEditor({
    onwrite() {
      layers.retry();
      host.onwrite?.();
    },
    onadded: (layer, id) => void picking.pickRow(layer, id),
  });
  const pointer = untrack(
    () => new Pointer(camera, stack, { onactivate: activate, onescape: escape }),
  );

  const hovered = $derived(
    pointer.hit && !editor.placing ? layers.withId(pointer.hit.layer) : undefined,
  );
  const editable = $derived(host.canEdit ? layers.visible.filter(hasMovablePoints) : []);
  const following = $derived(layers.visible.findLast(followOf));
  const hasCrosshairs = $derived(definition.crosshairs === true || editor.placing !== undefined);

  /** The picked row, unless its layer follows it and so has a callout for it. */
  const row = $derived.by(() => {
    const found = selected.findLast(
      ({ isPicked, single, follow }) => isPicked && single && !follow,
    );
    if (!found?.single || picked?.rowIds?.length !== 1) return undefined;
    const { item, place } = found.single;
    const position = place && positionOf(place.centroid);
    const isPoint =
      place?.envelope.every((degrees, index) => degrees === place.centroid[index % 2]) ?? true;
    const canMove = isPoint && editable.includes(found.shown);
    return { layer: found.shown, item: item as Row, position, canMove };
  });
  const hasCard = $derived(host.rowActions !== undefined || picking.own === picked?.filter);

  const failures = $derived(
    [{ id: BASE_MAP, name: "The base map" }, ...layers.visible].flatMap(({ id, name }) => {
      const { failure } = stack.statusOf(id);
      return failure ? `${name} did not load in full. ${explain(failure)}` : [];
    }),
  );
  const failure = $derived(failures.join(" ") || selectionFailure);

  const positionOf = ([lng, lat]: readonly [number, number]): LatLngLiteral => ({ lat, lng });

  function changeLayer({ id }: ShownLayer, change: Partial<MapLayer>) {
    if (typeof id === "string") {
      layers.changeAdded(id, change);
    } else {
      onchange({
        layers: definition.layers.with(id, { ...definition.layers[id], ...change } as MapLayer),
      });
    }
  }

  function activate(position: LatLng, hit: LayerHit | undefined) {
    const layer = hit && layers.withId(hit.layer);
    clickFailure = undefined;
    if (editor.placing) {
      void editor.place(position);
    } else if (!layer || (hit.group && hit.group.filter === picked?.filter)) {
      if (picked) picking.clear();
    } else {
      const told = host.onfeatureclick && featureEvent(layer, hit).then(host.onfeatureclick);
      Promise.all([picking.activate(camera, layer, hit), told]).catch(
        (error: unknown) => (clickFailure = explain(error)),
      );
    }
  }

  function escape() {
    if (editor.placing) editor.placing = undefined;
    else if (picked) picking.clear();
  }

  function startPlacing(placing: Placing) {
    editor.start(placing);
    camera.map.getContainer().focus();
  }

  $effect(() => {
    if (!isBusy) untrack(() => pointer.lookAgain());
  });

  $effect(() => {
    const isClickable = hovered && pointer.hit?.rowId !== undefined;
    camera.map.getContainer().style.cursor = editor.placing
      ? "crosshair"
      : isClickable
        ? "pointer"
        : "";
  });

  const revealed = $derived(row?.position && `${row.layer.id} ${row.item._id}`);
  $effect(() => {
    if (!revealed) return;
    // Once the card has its size, the row can be brought out from under it.
    void tick().then(
      () => row?.position && camera.reveal(row.position, hasCard ? corner : undefined),
    );
  });
</script>

{#if camera.sideRoom > 0}
  <div class="sides" style:border-inline-width="{camera.sideRoom}px"></div>
{/if}
{#if hasCrosshairs || (pointer.usesKeyboard && !pointer.hit)}
  <Crosshairs spot={camera.pointOf(pointer.position)} isWide={hasCrosshairs} />
{/if}

{#each selected as { shown, follow, single } (shown.id)}
  {#if follow && single?.place}
    <Callout
      {camera}
      layer={shown}
      template={follow.callout}
      item={single.item}
      position={positionOf(single.place.centroid)}
    />
  {/if}
{/each}

{#if row?.position && row.canMove && hasCard && !editor.placing}
  {#key row.item._id}
    <PointHandle
      {camera}
      position={row.position}
      onmove={(position: LatLngLiteral) => editor.move(row.layer, row.item, position)}
    />
  {/key}
{/if}

<div aria-live={pointer.usesKeyboard ? "polite" : "off"} aria-atomic="true">
  {#if hovered && pointer.hit}
    <Tooltip {camera} layer={hovered} hit={pointer.hit} onhover={host.onfeaturehover} />
  {/if}
</div>
{#if editor.isSaving}<LoadingBar label="Saving the point" />{/if}

<div class="corner top-left" bind:this={corner}>
  {#if following}
    {const follow = $derived(followOf(following))}
    <FillPicker
      color={follow?.color ?? DEFAULT_FOLLOW_COLOR}
      onchange={(color: string) => changeLayer(following, { follow: { ...follow, color } })}
    />
  {/if}
  {#if failure}
    <Message role="alert" text={failure}><Button onclick={onretry}>Try again</Button></Message>
  {:else if clickFailure}
    <Message role="alert" text={clickFailure} />
  {:else if layers.all.length === 0 && !layers.isLoading && host.canEdit}
    <Message text="This map has no layers yet. Add one in its settings." />
  {/if}
  {#if row && hasCard && !editor.placing}
    <PickedCard layer={row.layer} item={row.item} {picking}>
      {#if !row.position}<span>This row has no position.</span>{/if}
      {#if row.canMove}
        <Button onclick={() => startPlacing({ layer: row.layer, row: row.item })}>
          {row.position ? "Move" : "Place it"}
        </Button>
      {/if}
      {@render host.rowActions?.({ sheet: row.layer.source!.layer.sheet, id: row.item._id })}
    </PickedCard>
  {/if}
  <EditingMessages {editor} layers={editable} />
</div>

<div class="corner top-right">
  <Toolbar
    {camera}
    {definition}
    layers={layers.all}
    {onchange}
    {onfit}
    onhide={(layer: ShownLayer, hidden?: true) => changeLayer(layer, { hidden })}
    onadd={editable.length > 0 ? () => startPlacing({ layer: editable.at(-1)! }) : undefined}
  />
</div>

<div class="foot">
  <div class="above-footer">
    <Legends
      layers={layers.visible}
      {stack}
      hasRoom={camera.size.x >= 480 && camera.size.y >= 400}
    />
    {#if definition.overview}<div class="overview"><Overview {camera} {palette} /></div>{/if}
  </div>
  <Footer {camera} {definition} position={hasCrosshairs ? pointer.position : undefined} />
</div>

<style>
  /* Covers the copies of a world that is narrower than the map, so that each row shows once. */
  .sides {
    position: absolute;
    inset: 0;
    border: 0 solid color-mix(in srgb, var(--map-water), var(--color-surface) 45%);
    pointer-events: none;
  }

  .corner,
  .foot {
    position: absolute;
    display: flex;
    flex-direction: column;
    pointer-events: none;
  }

  .corner {
    top: var(--space-2);
    z-index: 1;
    gap: var(--space-2);

    :global(dialog) {
      pointer-events: auto;
    }
  }

  .top-left {
    left: var(--space-2);
    align-items: start;
    max-width: min(34rem, 100% - var(--control-height) - 1.75rem);
  }

  .top-right {
    right: var(--space-2);
  }

  .foot {
    inset: auto 0 0;
    align-items: end;
  }

  .above-footer {
    display: flex;
    align-items: end;
    align-self: stretch;
    gap: var(--space-2);
    padding: var(--space-2);
  }

  .overview {
    flex: none;
    margin-left: auto;

    /* Too low to fit under the toolbar, it stands beside it. */
    @container (height < 24rem) {
      margin-right: calc(var(--control-height) + var(--space-2) + 2px);
    }
  }
</style>
