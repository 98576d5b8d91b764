<!-- @component One number, large: a measure of the rows in scope, or the value of a name. -->
<script lang="ts">
  import type { FigureDefinition } from "#shared/api/views/dashboard.ts";
  import { versionKey } from "../../detail/workbook-parts.ts";
  import Failure from "../../ui/Failure.svelte";
  import { latest } from "../../ui/latest.svelte.ts";
  import LoadingBar from "../../ui/LoadingBar.svelte";
  import type { ViewProps } from "../../views/view-props.ts";
  import { measureFigure, nameFigure } from "./figure.ts";

  let { api, workbook, definition, scopes }: ViewProps<FigureDefinition> = $props();

  const figure = latest(
    () => [versionKey(workbook), definition, scopes],
    (signal) =>
      "name" in definition
        ? nameFigure(api, workbook, definition, signal)
        : measureFigure(api, workbook, definition, scopes?.[definition.sheet], signal),
  );
</script>

<div aria-busy={figure.isLoading}>
  {#if figure.isLoading}<LoadingBar label="Loading the figure" />{/if}
  {#if figure.failure}
    <Failure text={figure.failure} onretry={figure.retry} />
  {:else if figure.value}
    <p class="value" style:--characters={figure.value.text.length}>{figure.value.text}</p>
    <p class="caption">{figure.value.caption}</p>
  {/if}
</div>

<style>
  div {
    position: absolute;
    inset: 0;
    overflow-y: auto;
    container-type: inline-size;
  }

  p {
    padding-inline: var(--space-4);
    overflow-wrap: anywhere;
  }

  .value {
    /* As large as fits on one line, also in a wide font. */
    font-size: clamp(var(--text-body), (100cqi - 2rem) * 1.4 / var(--characters), 1.75rem);
    font-weight: 600;
    line-height: 2.5rem;
  }

  .caption {
    color: var(--color-muted);
    font-size: var(--text-small);
  }
</style>
