<!-- @component All of a row's cells as a form, with its history. It also adds rows. -->
<script lang="ts">
  import { onMount, tick } from "svelte";
  import { cellFormatter } from "#shared/values/format-cell.ts";
  import { rowTitle } from "../../detail/row-title.ts";
  import RowHistory from "../../history/RowHistory.svelte";
  import Button from "../../ui/Button.svelte";
  import Dialog from "../../ui/Dialog.svelte";
  import type { EditContext } from "../edit-context.ts";
  import LabelledField from "../fields/LabelledField.svelte";
  import { breakLine } from "../fields/line-breaks.ts";
  import type { RowDraft } from "../row-draft.svelte.ts";
  import { isEditable, summarise } from "../saving/changes.ts";
  import Actions from "./Actions.svelte";
  import DeleteDialog from "./DeleteDialog.svelte";

  interface Props {
    context: EditContext;
    draft: RowDraft;
    /** The column whose field takes the focus. */
    column?: string;
    onclose: () => void;
  }

  const MOST_FIELDS_WHEN_NARROW = 6;

  let { context, draft, column, onclose }: Props = $props();
  const { grid, writer, held } = $derived(context);
  const { row, fields } = $derived(draft);
  const computed = $derived(grid.sheet.columns.filter((each) => !isEditable(each)));
  let form = $state<HTMLFormElement>();
  let isBusy = $state(false);
  let isDeleting = $state(false);
  let showsHistory = $state(false);
  let isAskedToDiscard = $state(false);

  function focusField(columnId?: string) {
    const field = columnId && form?.querySelector(`[data-column="${CSS.escape(columnId)}"]`);
    if (field) field.querySelector<HTMLElement>("input, textarea")?.focus();
  }

  onMount(() => void tick().then(() => focusField(column ?? fields[0]?.column.id)));

  async function save(event: SubmitEvent) {
    event.preventDefault();
    if (isBusy) return;
    isBusy = true;
    const written = await draft.save(writer);
    isBusy = false;
    if (!written) {
      focusField(draft.firstFaulty?.column.id);
      return;
    }

    const { changes, shown } = written;
    const addedId = row ? undefined : changes[0]?.id;
    if (row) held.discard(held.unsavedIn(row._id));
    if (changes.length > 0) grid.announce(summarise(changes));
    if (addedId !== undefined) void shown.then(() => context.showRow(addedId));
    onclose();
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.defaultPrevented || event.isComposing || breakLine(event)) return;
    if (event.key === "Escape" && draft.isChanged && !isAskedToDiscard) {
      event.preventDefault();
      isAskedToDiscard = true;
    } else if (event.key === "Enter" && event.target instanceof HTMLTextAreaElement) {
      // A phone has no Shift+Enter, and in a text of several lines Enter is meant for another.
      const isForLine =
        event.target.value.includes("\n") || matchMedia("(pointer: coarse)").matches;
      if (isForLine && !event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      form?.requestSubmit();
    }
  }
</script>

<Dialog
  title={row ? `Edit “${rowTitle(grid.sheet, row)}”` : `New row in ${grid.sheet.name}`}
  wide={fields.length > MOST_FIELDS_WHEN_NARROW}
  {onclose}
>
  <!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
  <form
    bind:this={form}
    novalidate
    onsubmit={save}
    {onkeydown}
    oninput={() => (isAskedToDiscard = false)}
  >
    <div class="body">
      <div class="fields">
        {#each fields as field (field)}<LabelledField draft={field} />{/each}
        {#each row ? computed : [] as each (each.id)}
          <dl>
            <dt>{each.name} <small>Computed</small></dt>
            <dd>{cellFormatter(each)(row?.[each.id])}</dd>
          </dl>
        {/each}
      </div>
      {#if row}
        <details bind:open={showsHistory}>
          <summary>History</summary>
          {#if showsHistory}
            <RowHistory
              api={grid.api}
              address={writer.address}
              columns={grid.sheet.columns}
              rowId={row._id}
            />
          {/if}
        </details>
      {/if}
    </div>
    {#if draft.failure}<p role="alert" class="failure">{draft.failure}</p>{/if}
    {#if isAskedToDiscard}<p role="alert">
        Your changes are not saved. Press Escape again to discard them.
      </p>{/if}
    <Actions>
      {#snippet apart()}
        {#if row}<Button onclick={() => (isDeleting = true)}>Delete…</Button>{/if}
      {/snippet}
      <Button onclick={onclose}>Cancel</Button>
      <Button type="submit" variant="primary" aria-disabled={isBusy}>
        {isBusy ? "Saving…" : row ? "Save" : "Add"}
      </Button>
    </Actions>
  </form>
</Dialog>

{#if row && isDeleting}
  <DeleteDialog {context} rows={[row]} ondeleted={onclose} onclose={() => (isDeleting = false)} />
{/if}

<style>
  /* It scrolls by itself, so that the buttons stay in view. The padding is for focus rings. */
  .body {
    max-height: calc(100dvh - 14rem);
    margin: calc(-1 * var(--space-1));
    padding: var(--space-1);
    overflow-y: auto;
  }

  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(18rem, 100%), 1fr));
    gap: var(--space-3) var(--space-4);
  }

  small {
    margin-left: var(--space-1);
    color: var(--color-muted);
    font-size: var(--text-small);
  }

  dd {
    margin-top: var(--space-1);
    line-height: var(--control-height);
  }

  details,
  p {
    margin-top: var(--space-3);
  }

  summary {
    padding: var(--space-1) 0;
    color: var(--color-muted);
    cursor: pointer;
  }

  .failure {
    color: var(--color-danger);
  }
</style>
