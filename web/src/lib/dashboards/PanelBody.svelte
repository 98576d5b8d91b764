<!-- @component One panel's view. Whatever goes wrong in it stays in it. -->
<script lang="ts">
  import type { Bbox } from "#shared/api/common.ts";
  import type { MissingPart } from "#shared/api/views.ts";
  import type { Panel, PanelDefinition } from "#shared/api/views/dashboard.ts";
  import Failure from "../ui/Failure.svelte";
  import Lazy from "../ui/Lazy.svelte";
  import { describeGaps, gapsOf } from "../views/describe-missing.ts";
  import Follower from "../views/Follower.svelte";
  import type { Following } from "../views/picks.ts";
  import { isSame } from "../views/same.ts";
  import type { ChangeKind, Picked, ViewProps } from "../views/view-props.ts";
  import { kindOf } from "./panel-kinds.ts";

  interface Props {
    host: Pick<ViewProps<unknown>, "api" | "workbook" | "canEdit" | "colorScheme" | "onwrite">;
    panel: Panel;
    following: Following;
    isEditing: boolean;
    missing?: MissingPart[];
    onchange: (panel: Panel, kind: ChangeKind) => void;
    onbounds: (bounds: Bbox) => void;
    onpick: (picked: Picked | undefined) => void;
  }

  let {
    host,
    panel,
    following,
    isEditing,
    missing = [],
    onchange,
    onbounds,
    onpick,
  }: Props = $props();

  // Derived one by one and by value, so that a change in one panel redraws no other.
  const given = $derived(panel.definition);
  const scopesText = $derived(JSON.stringify(following.scopes));
  const scopes = $derived(JSON.parse(scopesText) as Following["scopes"]);
  const picked = $derived(following.picked);
  let definition = $derived(given);

  function change(next: PanelDefinition, kind: ChangeKind) {
    // A map flies with every selection, which is no change to the dashboard.
    const onlyMoves = isSame({ ...next, viewport: null }, { ...given, viewport: null });
    if (onlyMoves && !isEditing) definition = next;
    else onchange({ ...panel, definition: next } as Panel, kind);
  }

  function pick(next: Picked | undefined) {
    if (next?.filter !== picked?.filter || next?.sheet !== picked?.sheet) onpick(next);
  }
</script>

{#if missing.length > 0 && panel.kind !== "map"}
  <p>{describeGaps(gapsOf(host.workbook, missing))}</p>
{:else}
  <svelte:boundary>
    {#key panel.kind}
      <Lazy load={kindOf(panel).view}>
        {#snippet children(View)}
          <Follower {following}>
            <View
              {...host}
              {definition}
              {scopes}
              {picked}
              {onbounds}
              onchange={change}
              onpick={pick}
            />
          </Follower>
        {/snippet}
      </Lazy>
    {/key}
    {#snippet failed(_error, reset)}
      <Failure text="This panel could not be drawn. Check its settings." onretry={reset} />
    {/snippet}
  </svelte:boundary>
{/if}

<style>
  p {
    padding: var(--space-1) var(--space-4);
    color: var(--color-warning);
    font-size: var(--text-dense);
  }
</style>
