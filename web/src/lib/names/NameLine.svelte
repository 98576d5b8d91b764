<script lang="ts">
  import Locate from "@lucide/svelte/icons/locate";
  import Pencil from "@lucide/svelte/icons/pencil";
  import Table2 from "@lucide/svelte/icons/table-2";
  import type { DefinedName } from "#shared/api/names.ts";
  import { reasonOf, resultText } from "../formulas/results.ts";
  import Button from "../ui/Button.svelte";

  interface Props {
    name: DefinedName;
    /** The name of its sheet, unless it is the workbook's. */
    scope?: string;
    ongo: () => void;
    onopen: () => void;
    onedit?: () => void;
  }

  let { name, scope, ongo, onopen, onedit }: Props = $props();

  const { result, text } = $derived(name);
  const isRegion = $derived(
    !name.external && !name.regions && (name.region !== null || result?.size !== undefined),
  );
</script>

<li>
  <div>
    <h3>{name.name}</h3>
    <p class="minor">
      {scope ? `On ${scope}` : "Workbook"}
      {#if name.external}<span class="external">External</span>{/if}
    </p>
  </div>
  <div class="meaning">
    <p class="clipped" title={name.formula}>{name.formula}</p>
    {#if result}
      <p class={["clipped value", { error: result.error }]}>{resultText(result)}</p>
      {#if reasonOf(result)}<p class="minor">{reasonOf(result)}</p>{/if}
    {/if}
    {#if name.comment}<p class="minor">{name.comment}</p>{/if}
  </div>
  <div class="actions">
    {#if isRegion}
      <Button variant="quiet" icon={Table2} label="Open {text} as a grid" onclick={onopen} />
    {/if}
    {#if isRegion || name.simple}
      <Button variant="quiet" icon={Locate} label="Go to {text}" onclick={ongo} />
    {/if}
    {#if onedit}<Button variant="quiet" icon={Pencil} label="Edit {text}" onclick={onedit} />{/if}
  </div>
</li>

<style>
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 2.4fr) calc(3 * var(--control-height));
    gap: 0 var(--space-3);
    padding: var(--space-2) 0;
    border-top: var(--border);
    font-size: var(--text-dense);
  }

  h3 {
    font-size: inherit;
    line-height: inherit;
  }

  .minor {
    color: var(--color-muted);
  }

  .clipped {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .value {
    color: var(--color-accent);
  }

  .error {
    color: var(--color-danger);
  }

  .external {
    padding: 0 var(--space-1);
    border-radius: var(--radius);
    background: var(--color-warning-soft);
    color: var(--color-warning);
  }

  .actions {
    display: flex;
    justify-content: end;
  }

  @media (width < 36rem) {
    li {
      grid-template-columns: minmax(0, 1fr) auto;
    }

    .meaning {
      grid-area: 2 / 1 / auto / -1;
    }
  }
</style>
