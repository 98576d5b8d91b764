<!-- @component Panels that answer each other, and while editing the means to arrange them. -->
<script lang="ts">
  import LayoutDashboard from "@lucide/svelte/icons/layout-dashboard";
  import type { Snippet } from "svelte";
  import type { Bbox } from "#shared/api/common.ts";
  import type { MissingPart } from "#shared/api/views.ts";
  import type { DashboardDefinition, Panel } from "#shared/api/views/dashboard.ts";
  import { partsOf, versionKey } from "../detail/workbook-parts.ts";
  import Failure from "../ui/Failure.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import Lazy from "../ui/Lazy.svelte";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import Notice from "../ui/Notice.svelte";
  import { following, withPick, type Pick } from "../views/picks.ts";
  import type { ChangeKind, Picked, ViewProps } from "../views/view-props.ts";
  import { replaced } from "./arrange.ts";
  import Board from "./Board.svelte";
  import PanelBody from "./PanelBody.svelte";
  import { participantOf } from "./panel-kinds.ts";
  import PickBar from "./PickBar.svelte";

  interface Props extends Omit<ViewProps<DashboardDefinition>, "scopes" | "picked" | "onpick"> {
    picks: readonly Pick[];
    onpicks: (picks: Pick[]) => void;
    onpanelbounds?: (panel: string, bounds: Bbox) => void;
    isEditing?: boolean;
    /** By the panel's id. */
    missing?: ReadonlyMap<string, MissingPart[]>;
    /** The page's buttons, beside what is picked. */
    tools?: Snippet;
  }

  let {
    definition,
    picks,
    onpicks,
    onpanelbounds,
    isEditing = false,
    missing,
    tools,
    onchange,
    ...host
  }: Props = $props();
  let chosenId = $state<string>();

  const { api, workbook } = $derived(host);
  const { panels } = $derived(definition);
  const links = latest(
    () => versionKey(workbook),
    () => partsOf(api, workbook).links(),
  );
  const everyone = $derived(panels.map(participantOf));
  const standing = $derived(picks.filter(({ by }) => panels.some(({ id }) => id === by)));
  const chosen = $derived(isEditing ? panels.find(({ id }) => id === chosenId) : undefined);

  const setPanels = (next: Panel[], kind: ChangeKind = "step") =>
    onchange({ ...definition, panels: next }, kind);

  function add(panel: Panel) {
    setPanels([...panels, panel]);
    chosenId = panel.id;
  }
</script>

<div class="dashboard">
  <div class="main">
    <PickBar picks={standing} {onpicks}>
      {#if isEditing}
        <Lazy load={() => import("./AddPanel.svelte")}>
          {#snippet children(AddPanel)}<AddPanel {api} {workbook} {panels} onadd={add} />{/snippet}
        </Lazy>
      {/if}
      {@render tools?.()}
    </PickBar>

    {#if links.failure}
      <Failure text={links.failure} onretry={links.retry} />
    {:else if !links.value}
      <LoadingBar label="Loading the dashboard" />
    {:else if panels.length === 0}
      <Notice
        icon={LayoutDashboard}
        title="No panels yet"
        detail="An editor can add grids, charts, maps, figures and text with Add panel, under Edit."
      />
    {:else}
      <Board {workbook} {panels} {isEditing} bind:chosenId onarrange={setPanels}>
        {#snippet body(panel: Panel)}
          <PanelBody
            {host}
            {panel}
            {isEditing}
            missing={missing?.get(panel.id)}
            following={following(participantOf(panel), everyone, standing, links.value ?? [])}
            onchange={(next: Panel, kind: ChangeKind) => setPanels(replaced(panels, next), kind)}
            onbounds={(bounds: Bbox) => onpanelbounds?.(panel.id, bounds)}
            onpick={(picked?: Picked) => onpicks(withPick(standing, panel.id, picked))}
          />
        {/snippet}
      </Board>
    {/if}
  </div>

  {#if chosen}
    <Lazy load={() => import("./PanelSettings.svelte")}>
      {#snippet children(PanelSettings)}
        {#key chosenId}
          <PanelSettings
            {api}
            {workbook}
            {panels}
            panel={chosen}
            onchange={setPanels}
            onclose={() => (chosenId = undefined)}
          />
        {/key}
      {/snippet}
    </Lazy>
  {/if}
</div>

<style>
  .dashboard {
    position: absolute;
    inset: 0;
    display: flex;
    background: var(--color-page);
  }

  .main {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    container: dashboard / inline-size;
    isolation: isolate;
  }
</style>
