<!-- @component Shows an element's view, keeps its state, and joins it to its group. -->
<script lang="ts">
  import { untrack, type Component } from "svelte";
  import type { Panel } from "#shared/api/views/dashboard.ts";
  import type { ViewContent } from "#shared/api/views/kinds.ts";
  import { allOf } from "#shared/filters/write.ts";
  import type { ApiClient } from "#client/client.ts";
  import { participantOf } from "../lib/dashboards/panel-kinds.ts";
  import { partsOf, versionKey } from "../lib/detail/workbook-parts.ts";
  import Failure from "../lib/ui/Failure.svelte";
  import { latest } from "../lib/ui/latest.svelte.ts";
  import Lazy from "../lib/ui/Lazy.svelte";
  import Follower from "../lib/views/Follower.svelte";
  import { loadView } from "../lib/views/parts.ts";
  import { following, withPick, type Pick } from "../lib/views/picks.ts";
  import type { Picked } from "../lib/views/view-props.ts";
  import type { HostProps } from "./elements/base.ts";
  import type { HostElement } from "./elements/view.ts";
  import { followWorkbook } from "./follow-workbook.svelte.ts";
  import { Group, groupNamed, noteWrite } from "./groups.svelte.ts";
  import type { Opened, Wanted } from "./open-view.ts";
  import { emitterOf, schemeOf } from "./surroundings.svelte.ts";
  import type { GridOptions, ViewEvents } from "./types.ts";
  import { gridOptionsOf, listenersOf } from "./view-options.ts";

  interface Props extends HostProps<Wanted & GridOptions> {
    api: ApiClient;
    address: string;
    /** Its workbook and its kind stay the same while this is mounted. */
    opened: Opened;
  }

  let { api, address, opened, values, connection }: Props = $props();
  let view = $state<object>();
  let definition = $derived(opened.content.definition);

  const id = $props.id();
  const { kind } = untrack(() => opened.content);
  const element: HostElement = untrack(() => connection.element);
  const emit = emitterOf<ViewEvents>(element);
  const listeners = listenersOf(kind, element);
  const workbook = followWorkbook(
    () => api,
    () => opened.workbook,
    () => opened.canEdit,
  );

  /** It answers to no group. */
  const standsAlone = kind === "dashboard" || kind === "report";
  const groupName = $derived(standsAlone ? undefined : values.group);
  const group = $derived(
    groupName ? groupNamed(`${address} ${opened.workbook.id} ${groupName}`) : new Group(),
  );
  const member = $derived(
    standsAlone ? { id, sheets: [] } : participantOf({ id, ...opened.content } as Panel),
  );
  const links = latest(
    () => (groupName && workbook.current.id ? versionKey(workbook.current) : undefined),
    () => partsOf(api, workbook.current).links(),
  );
  // Fetched here, so that a grid is whole by the time that its methods can be called.
  const sheet = latest(
    () => (kind === "grid" ? [versionKey(workbook.current), member.sheets] : undefined),
    () => partsOf(api, workbook.current).sheet(member.sheets[0]!),
  );
  const failed = $derived([links, sheet].find(({ failure }) => failure));
  const followed = $derived(following(member, group.members, group.picks, links.value ?? []));
  const scopes = $derived.by(() => {
    const main = values.sheet ?? member.sheets[0];
    if (!main || !values.filter) return followed.scopes;
    return { ...followed.scopes, [main]: allOf(values.filter, followed.scopes[main]) };
  });

  async function load() {
    return (await loadView(kind)) as unknown as {
      default: Component<Record<string, unknown>, object>;
    };
  }

  const ownProps = $derived(
    kind === "dashboard"
      ? {
          missing: opened.missing,
          picks: group.picks,
          onpicks: (picks: Pick[]) => (group.picks = picks),
        }
      : { scopes, picked: followed.picked, onpick: pick },
  );

  function change(next: ViewContent["definition"]) {
    definition = element.shown = next;
    emit("definitionchange", { definition: next });
  }

  function pick(picked: Picked | undefined) {
    group.picks = withPick(group.picks, id, picked);
    emit("pick", { picked: picked ?? null });
  }

  $effect(() => {
    const [joined, joining] = [group, member];
    return untrack(() => joined.join(joining));
  });

  $effect(() => {
    element.shown = opened.content.definition;
    if (!view) return;
    const methods = { view, refresh: workbook.refresh };
    untrack(() => connection.onready(methods));
  });
</script>

{#if failed}
  <Failure text={failed.failure!} onretry={failed.retry} />
{:else if kind !== "grid" || sheet.value}
  <Lazy {load}>
    {#snippet children(View)}
      <Follower following={followed}>
        <View
          bind:this={view}
          {api}
          workbook={workbook.current}
          {definition}
          canEdit={opened.canEdit}
          colorScheme={schemeOf(values)}
          onchange={change}
          onwrite={noteWrite}
          {...ownProps}
          {...listeners}
          {...kind === "report" && !values.definition ? { viewId: values.view } : {}}
          {...kind === "grid" ? { ...gridOptionsOf(values), sheet: sheet.value } : {}}
        />
      </Follower>
    {/snippet}
  </Lazy>
{/if}
