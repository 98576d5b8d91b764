<!-- @component The workbook's names with their values, and the ways to their cells. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import { goto } from "$app/navigation";
  import type { DefinedName } from "#shared/api/names.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { formatCount, quote } from "#shared/wording.ts";
  import type { ApiClient } from "#client/client.ts";
  import { listNames } from "#client/names.ts";
  import { versionKey } from "../detail/workbook-parts.ts";
  import { account } from "../shell/account.svelte.ts";
  import { Attempt } from "../ui/attempt.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Dialog from "../ui/Dialog.svelte";
  import Failure from "../ui/Failure.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import SearchBox from "../ui/SearchBox.svelte";
  import NameDialog from "./NameDialog.svelte";
  import NameLine from "./NameLine.svelte";
  import { pathToCells, pathToRegion } from "./places.ts";
  import { selectedOnPage } from "./selected-on-page.ts";

  interface Props {
    api: ApiClient;
    workbook: Workbook;
    onwrite: () => void;
    onclose: () => void;
  }

  const MOST_LISTED = 200;

  let { api, workbook, onwrite, onclose }: Props = $props();
  let search = $state("");
  let edited = $state.raw<Partial<DefinedName>>();
  const attempt = new Attempt();

  const names = latest(
    () => versionKey(workbook),
    (signal) => listNames(api, workbook.id, { values: true, signal }),
  );
  const found = $derived(
    (names.value ?? [])
      .filter(({ text, formula, comment }) =>
        [text, formula, comment].some((part) => part?.toLowerCase().includes(search.toLowerCase())),
      )
      .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true })),
  );

  const follow = (pathOf: typeof pathToCells, name: DefinedName) =>
    attempt.run(async () => {
      await goto(await pathOf(api, workbook.id, name));
      onclose();
    });
</script>

<Dialog title="Names" wide {onclose}>
  {#if names.isLoading || attempt.isBusy}<LoadingBar label="Loading names" />{/if}
  <div class="tools">
    <SearchBox label="Search names" value={search} onsearch={(text: string) => (search = text)} />
    {#if account.canEdit}
      <Button icon={Plus} onclick={() => (edited = { formula: selectedOnPage.reference?.() })}>
        New name
      </Button>
    {/if}
  </div>
  {#if attempt.failure}<p role="alert">{attempt.failure}</p>{/if}
  {#if names.failure}
    <Failure text={names.failure} onretry={names.retry} />
  {:else if found.length > 0}
    <ul>
      {#each found.slice(0, MOST_LISTED) as name (name.id)}
        <NameLine
          {name}
          scope={workbook.sheets.find(({ id }) => id === name.scope)?.name}
          ongo={() => follow(pathToCells, name)}
          onopen={() => follow(pathToRegion, name)}
          onedit={account.canEdit ? () => (edited = name) : undefined}
        />
      {/each}
    </ul>
    {#if found.length > MOST_LISTED}
      <p>The first {MOST_LISTED} of {formatCount(found.length)}. Search for the others.</p>
    {/if}
  {:else if names.value?.length}
    <p role="status">No name, formula or comment holds {quote(search)}.</p>
  {:else if names.value}
    <p>
      This workbook has no names. A name stands for cells or for a formula, so that other formulas
      can say =SUM(Sales).
    </p>
  {/if}
</Dialog>

{#if edited}
  <NameDialog {api} {workbook} start={edited} {onwrite} onclose={() => (edited = undefined)} />
{/if}

<style>
  .tools {
    display: flex;
    justify-content: space-between;
    gap: var(--space-2);
    margin-bottom: var(--space-3);
  }

  ul {
    padding: 0;
    list-style: none;
  }

  p {
    padding-block: var(--space-2);
    color: var(--color-muted);
  }

  [role="alert"] {
    color: var(--color-danger);
  }
</style>
