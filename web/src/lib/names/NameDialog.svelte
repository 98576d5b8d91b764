<!-- @component Defines a name, or changes or deletes one. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { DefinedName, Notation } from "#shared/api/names.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { cultureOf, english } from "#shared/formulas/cultures.ts";
  import { Problem } from "#shared/problem.ts";
  import type { ApiClient } from "#client/client.ts";
  import { addName, changeName, removeName } from "#client/names.ts";
  import Actions from "../editing/dialogs/Actions.svelte";
  import { faultOf, FormulaDraft, isAboutFormula } from "../formulas/formula-draft.svelte.ts";
  import FormulaField from "../formulas/FormulaField.svelte";
  import FormulaPreview from "../formulas/FormulaPreview.svelte";
  import { respelled } from "../formulas/spelling.ts";
  import { WorkbookVocabulary } from "../formulas/vocabulary.svelte.ts";
  import SettingCheck from "../settings/SettingCheck.svelte";
  import { Attempt } from "../ui/attempt.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Dialog from "../ui/Dialog.svelte";
  import FormDialog from "../ui/FormDialog.svelte";

  interface Props {
    api: ApiClient;
    workbook: Workbook;
    /** With an `id`, the name to change. */
    start: Partial<DefinedName>;
    onwrite: () => void;
    onclose: () => void;
  }

  let { api, workbook, start: given, onwrite, onclose }: Props = $props();
  const id = $props.id();
  const start = untrack(() => given);
  let name = $state(start.name ?? "");
  let scope = $state(start.scope ?? null);
  let comment = $state(start.comment ?? "");
  let isDeleting = $state(false);
  let field = $state<{ focus: () => void }>();

  const draft = new FormulaDraft(start.formula);
  const attempt = new Attempt();
  const vocabulary = new WorkbookVocabulary(
    untrack(() => api),
    () => workbook,
    () => scope,
  );
  const { language } = navigator;
  const { list, decimal } = cultureOf(language);
  const asked = $derived({ formula: draft.text, sheet: scope, ...draft.notation });

  /** The formula keeps its meaning. One that does not parse may be meant in the new notation. */
  function changeNotation(change: Notation) {
    const notation = { ...draft.notation, ...change };
    try {
      draft.write(respelled(draft.text, draft.notation, notation));
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      draft.fault = undefined;
    }
    draft.notation = notation;
  }

  function finish() {
    onwrite();
    onclose();
  }

  async function save() {
    // A file may have brought a formula that could not be entered here.
    const isKept = start.id !== undefined && draft.text === start.formula;
    if (!isKept && !draft.check()) return field?.focus();
    const about = { name: name.trim(), scope, comment: comment || null };
    const whole = { ...about, formula: draft.text, ...draft.notation };
    try {
      if (start.id) await changeName(api, workbook.id, start.id, isKept ? about : whole);
      else await addName(api, workbook.id, whole);
    } catch (error) {
      if (!isAboutFormula(error)) throw error;
      draft.refuse(faultOf(error));
      return field?.focus();
    }
    finish();
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    void attempt.run(save);
  }
</script>

<Dialog title={start.id ? "Edit the name" : "New name"} {onclose}>
  <form onsubmit={submit}>
    <label>
      Name
      <input required maxlength="255" autocomplete="off" spellcheck="false" bind:value={name} />
    </label>
    <label>
      Scope
      <select bind:value={scope}>
        <option value={null}>Workbook</option>
        {#each workbook.sheets as sheet (sheet.id)}
          <option value={sheet.id}>{sheet.name}</option>
        {/each}
      </select>
    </label>
    <div class="whole">
      <label for={id}>Refers to</label>
      <FormulaField bind:this={field} {id} {draft} {vocabulary} placeholder="=Sheet1!$A$2:$A$9" />
      {#if draft.isFormula && !draft.fault}
        <FormulaPreview {api} workbook={workbook.id} label="Value" {asked} />
      {/if}
    </div>
    <div class="whole notation">
      <SettingCheck
        label="R1C1 references"
        checked={draft.notation.mode === "R1C1"}
        onchange={(isOn) => changeNotation({ mode: isOn ? "R1C1" : undefined })}
      />
      {#if list !== english.list}
        <SettingCheck
          label="As in {language}: ROUND(1{decimal}5{list} 0)"
          checked={draft.notation.culture !== undefined}
          onchange={(isOn) => changeNotation({ culture: isOn ? language : undefined })}
        />
      {/if}
    </div>
    <label class="whole">
      Comment
      <textarea rows="2" maxlength="255" bind:value={comment}></textarea>
    </label>
    {#if attempt.failure}<p class="whole" role="alert">{attempt.failure}</p>{/if}
    <Actions>
      {#snippet apart()}
        {#if start.id}<Button onclick={() => (isDeleting = true)}>Delete…</Button>{/if}
      {/snippet}
      <Button onclick={onclose}>Cancel</Button>
      <Button type="submit" variant="primary" aria-disabled={attempt.isBusy}>
        {attempt.isBusy ? "Saving…" : "Save"}
      </Button>
    </Actions>
  </form>
</Dialog>

{#if isDeleting}
  <FormDialog
    title="Delete the name “{start.name}”?"
    action="Delete name"
    destructive
    onsubmit={() => removeName(api, workbook.id, start.id!).then(finish)}
    onclose={() => (isDeleting = false)}
  >
    <p>Formulas that use it will give #NAME?. You can bring it back from the history.</p>
  </FormDialog>
{/if}

<style>
  form {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-3);

    > :is(label, div) {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: var(--space-1);
    }
  }

  .whole {
    grid-column: 1 / -1;
  }

  .notation {
    margin-block: calc(-1 * var(--space-2));
  }

  [role="alert"] {
    color: var(--color-danger);
  }
</style>
