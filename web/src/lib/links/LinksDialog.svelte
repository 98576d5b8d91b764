<!-- @component A workbook's links and the ones that Cartable suggests. -->
<script lang="ts">
  import type { NewLink } from "#shared/api/links.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import type { ApiClient } from "#client/client.ts";
  import { addLink, listLinks, removeLink, suggestLinks } from "#client/links.ts";
  import { Attempt } from "../ui/attempt.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Dialog from "../ui/Dialog.svelte";
  import Failure from "../ui/Failure.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import { acceptLinks } from "./accept-links.ts";
  import LinkLine from "./LinkLine.svelte";
  import NewLinkForm from "./NewLinkForm.svelte";

  interface Props {
    api: ApiClient;
    workbook: Workbook;
    onwrite: () => void;
    onclose: () => void;
  }

  let { api, workbook, onwrite, onclose }: Props = $props();
  const attempt = new Attempt();
  let writes = $state(0);
  let linksHeading = $state<HTMLElement>();

  const sheets = latest(
    () => workbook.sheets.map(({ id }) => id),
    () =>
      Promise.all(workbook.sheets.map(({ id }) => api.sheet({ workbook: workbook.id, sheet: id }))),
  );
  const links = latest(
    () => writes,
    (signal) => listLinks(api, workbook.id, signal),
  );
  const suggested = latest(
    () => writes,
    (signal) => suggestLinks(api, workbook.id, signal),
  );
  const loads = [sheets, links, suggested];
  const failed = $derived(loads.find(({ failure }) => failure));

  const childOf = ({ from }: NewLink) => JSON.stringify(from);
  const suggestions = $derived(
    suggested.value?.filter((link) => !links.value?.map(childOf).includes(childOf(link))) ?? [],
  );

  async function write(action: () => Promise<unknown>): Promise<boolean> {
    await attempt.run(action);
    writes++;
    onwrite();
    return attempt.failure === undefined;
  }

  /** For a button that its own action takes away. */
  function writeFromList(action: () => Promise<unknown>) {
    linksHeading?.focus();
    void write(action);
  }

  const accept = (chosen: NewLink[]) => writeFromList(() => acceptLinks(api, workbook.id, chosen));
</script>

<Dialog title="Links" wide {onclose}>
  {#if attempt.isBusy || loads.some(({ isLoading }) => isLoading)}
    <LoadingBar label="Loading the links" />
  {/if}
  <div class="parts">
    <p class="about">
      A link says that a column refers to the rows of a sheet, as an order refers to its customer.
      Linked rows show together, and are chosen from a list when you edit.
    </p>
    {#if failed?.failure}<Failure text={failed.failure} onretry={failed.retry} />{/if}
    {#if attempt.failure}<p role="alert">{attempt.failure}</p>{/if}

    {#if suggestions.length > 0}
      <section>
        <div class="heading">
          <h3>Suggested</h3>
          <Button
            variant="primary"
            aria-disabled={attempt.isBusy}
            onclick={() => accept(suggestions)}
          >
            Accept all
          </Button>
        </div>
        <ul aria-label="Suggested links">
          {#each suggestions as link (childOf(link))}
            <LinkLine {link} sheets={sheets.value ?? []} reason={link.reason}>
              {#snippet action(name)}
                <Button
                  aria-describedby={name}
                  aria-disabled={attempt.isBusy}
                  onclick={() => accept([link])}
                >
                  Accept
                </Button>
              {/snippet}
            </LinkLine>
          {/each}
        </ul>
      </section>
    {/if}

    <section>
      <div class="heading"><h3 tabindex="-1" bind:this={linksHeading}>In this workbook</h3></div>
      {#if links.value?.length}
        <ul aria-label="Links">
          {#each links.value as link (link.id)}
            <LinkLine {link} sheets={sheets.value ?? []}>
              {#snippet action(name)}
                <Button
                  variant="quiet"
                  aria-describedby={name}
                  aria-disabled={attempt.isBusy}
                  onclick={() => writeFromList(() => removeLink(api, workbook.id, link.id))}
                >
                  Remove
                </Button>
              {/snippet}
            </LinkLine>
          {/each}
        </ul>
      {:else if links.value}
        <p class="about">There are no links yet. Add one below.</p>
      {/if}
    </section>

    <NewLinkForm
      sheets={sheets.value ?? []}
      isBusy={attempt.isBusy}
      onadd={(link: NewLink) => write(() => addLink(api, workbook.id, link))}
    />
  </div>
</Dialog>

<style>
  .parts {
    display: grid;
    gap: var(--space-4);
  }

  .about {
    color: var(--color-muted);
  }

  [role="alert"] {
    color: var(--color-danger);
  }

  .heading {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin-bottom: var(--space-2);
  }

  h3 {
    outline: none;
    font-size: var(--text-body);
  }

  ul {
    padding: 0;
    border-bottom: var(--border);
    list-style: none;
  }
</style>
