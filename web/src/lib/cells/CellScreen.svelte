<!-- @component A sheet by letters and numbers, as a page. The selection lives in the address. -->
<script lang="ts">
  import Crop from "@lucide/svelte/icons/crop";
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import { onMount } from "svelte";
  import { afterNavigate, beforeNavigate, goto } from "$app/navigation";
  import { page } from "$app/state";
  import type { Sheet } from "#shared/api/sheets.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { printAddress } from "#shared/formulas/addresses.ts";
  import { nameFault } from "#shared/formulas/names.ts";
  import { quoteSheet } from "#shared/formulas/print.ts";
  import { plural, quote } from "#shared/wording.ts";
  import { explain } from "#client/problems.ts";
  import NameDialog from "../names/NameDialog.svelte";
  import NameManager from "../names/NameManager.svelte";
  import { selectedOnPage } from "../names/selected-on-page.ts";
  import { account, api } from "../shell/account.svelte.ts";
  import { cellsPath } from "../shell/paths.ts";
  import { reloadData } from "../shell/reload-data.ts";
  import { toasts } from "../shell/toasts.svelte.ts";
  import Banner from "../ui/Banner.svelte";
  import Button from "../ui/Button.svelte";
  import Failure from "../ui/Failure.svelte";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import { keepInAddress } from "./cell-address.svelte.ts";
  import { CellSheet } from "./cell-sheet.svelte.ts";
  import CellGrid from "./CellGrid.svelte";
  import CellTools from "./CellTools.svelte";
  import { findPlace } from "./find-place.ts";
  import FormulaBar from "./FormulaBar.svelte";
  import NameBox from "./NameBox.svelte";
  import { fixedText, holds, firstOf, lastOf, rangeText, readRange } from "./rectangles.ts";
  import StatusBar from "./StatusBar.svelte";

  /** The screen serves one sheet for as long as it is mounted. */
  let { workbook, sheet }: { workbook: Workbook; sheet: Sheet } = $props();
  let showsNames = $state(false);
  let newName = $state<{ name: string; formula: string }>();

  const onlyText = $derived(page.url.searchParams.get("only") ?? "");
  const only = $derived(readRange(onlyText));
  const onwrite = () => void reloadData();
  const ontrouble = (text: string) => toasts.show({ text, isError: true });

  const cells = new CellSheet({
    api,
    get workbook() {
      return workbook;
    },
    get sheet() {
      return sheet;
    },
    get canEdit() {
      return account.canEdit;
    },
    get only() {
      return only;
    },
    onwrite,
    ontrouble,
  });
  const { store, writer, selection } = cells;
  const refused = $derived(writer.refused.filter(({ at }) => at !== cells.entry?.at));
  keepInAddress(cells);

  const reference = () => `=${quoteSheet(sheet.name)}!${fixedText(selection.range)}`;
  const nameSelection = (name = "") => (newName = { name, formula: reference() });

  async function go(text: string): Promise<boolean> {
    if (!cells.commit()) return false;
    try {
      const place = await findPlace(cells, text);
      if (!place) {
        if (account.canEdit && !nameFault(text)) {
          nameSelection(text);
        } else {
          ontrouble(`${quote(text)} is no name here. Give a name, or cells such as B7 or A1:C9.`);
        }
        return false;
      }
      const isOnShow = [firstOf, lastOf].every((end) => holds(cells.limits, end(place.range)));
      if (place.sheet === sheet.id && isOnShow) cells.goTo(place.range);
      else await goto(cellsPath(workbook.id, place.sheet, { at: rangeText(place.range) }));
      cells.focus();
      return true;
    } catch (error) {
      ontrouble(explain(error));
      return false;
    }
  }

  beforeNavigate(({ to, willUnload, cancel }) => {
    if (to?.url.pathname === page.url.pathname && !willUnload) return;
    const isUnsaved = cells.entry?.isChanged || writer.refused.length > 0;
    if (willUnload ? isUnsaved || writer.waiting > 0 : isUnsaved && !confirmLoss()) cancel();
  });
  const confirmLoss = () => confirm("A cell has not been saved. Leave it?");

  onMount(() => {
    selectedOnPage.reference = reference;
    return () => {
      if (selectedOnPage.reference === reference) delete selectedOnPage.reference;
    };
  });
  // SvelteKit moves the focus to the body once it has shown a page.
  afterNavigate(() => {
    requestAnimationFrame(() => document.activeElement === document.body && cells.focus());
  });
</script>

<section aria-label="Cell view">
  <div class="bar">
    <div class="formula">
      <NameBox {cells} ongo={go} />
      <FormulaBar {cells} />
    </div>
    <CellTools {cells} onnames={() => (showsNames = true)} onname={() => nameSelection()} />
  </div>
  {#if only}
    {const name = $derived(page.url.searchParams.get("name"))}
    {const headline = $derived(`Only ${name ? `${name}, ` : ""}${rangeText(only)}`)}
    <Banner label="Region" icon={Crop} tone="calm" {headline}>
      <Button href={cellsPath(workbook.id, sheet.id, { at: onlyText })}>Show all cells</Button>
    </Banner>
  {/if}
  <div class="cells">
    {#if store.isLoading}<LoadingBar label="Loading cells" />{/if}
    <CellGrid {cells} />
  </div>
  {#if store.failure}<Failure text={store.failure} onretry={store.retry} />{/if}
  {#each refused.slice(0, 1) as { at, fault } (at)}
    {const others = $derived(refused.length - 1)}
    {const more = $derived(others > 0 ? `, nor ${plural(others, "other cell")}` : "")}
    <Banner
      label="Unsaved cells"
      icon={TriangleAlert}
      tone="danger"
      headline="{printAddress(at)} was not saved{more}"
      details={[fault!.text]}
    >
      <Button onclick={() => cells.repair(at)}>Edit</Button>
      <Button onclick={() => refused.forEach((held) => writer.discard(held.at))}>Discard</Button>
    </Banner>
  {/each}
  <StatusBar {cells} />
</section>

{#if showsNames}
  <NameManager {api} {workbook} {onwrite} onclose={() => (showsNames = false)} />
{:else if newName}
  <NameDialog {api} {workbook} start={newName} {onwrite} onclose={() => (newName = undefined)} />
{/if}

<style>
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    container: toolbar / inline-size;
  }

  .bar {
    display: flex;
    flex-wrap: wrap-reverse;
    gap: var(--space-1) var(--space-2);
    padding: var(--space-2) var(--space-4);
    border-bottom: var(--border);
    font-size: var(--text-dense);
  }

  .formula {
    display: flex;
    flex: 1 1 26rem;
    gap: var(--space-1);
    min-width: 0;
  }

  .cells {
    position: relative;
    flex: 1;
    min-height: 16rem;
  }
</style>
