<!-- @component Shows where the selection is, and goes to an address or a name. -->
<script lang="ts">
  import { movedFormula } from "../formulas/spelling.ts";
  import type { CellSheet } from "./cell-sheet.svelte.ts";
  import { rangeText } from "./rectangles.ts";

  interface Props {
    cells: CellSheet;
    /** Resolves to whether the text led anywhere. */
    ongo: (text: string) => Promise<boolean>;
  }

  let { cells, ongo }: Props = $props();
  const id = $props.id();
  let typed = $state<string>();

  const shown = $derived.by(() => {
    const text = rangeText(cells.selection.range);
    const named = cells.vocabulary.defined.find(({ cell, region, formula }) => {
      const { sheet, ref } = cell ?? region ?? {};
      const isHere = sheet === cells.options.sheet.id && ref === text;
      // A name that moves with its user is no name for these cells.
      return isHere && movedFormula(formula, 1, 1) === formula;
    });
    return named?.name ?? text;
  });

  async function onkeydown(event: KeyboardEvent) {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    const text = event.key === "Enter" ? typed?.trim() : undefined;
    if (!text) cells.focus();
    else if (await ongo(text)) typed = undefined;
  }
</script>

<input
  aria-label="Go to a cell or a name"
  list={id}
  autocomplete="off"
  autocapitalize="off"
  spellcheck="false"
  enterkeyhint="go"
  bind:value={() => typed ?? shown, (text) => (typed = text)}
  onfocus={({ currentTarget }) => currentTarget.select()}
  onblur={() => (typed = undefined)}
  {onkeydown}
/>
<datalist {id}>
  {#each cells.vocabulary.names as name (name)}<option value={name}></option>{/each}
</datalist>

<style>
  input {
    flex: none;
    width: clamp(5.5rem, 14vw, 10rem);
    text-overflow: ellipsis;
  }
</style>
