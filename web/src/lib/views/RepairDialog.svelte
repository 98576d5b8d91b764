<!-- @component Puts other sheets and columns in the place of those that a view has lost. -->
<script lang="ts">
  import { goto } from "$app/navigation";
  import type { View } from "#shared/api/views.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { replaceMissing } from "#shared/views/repair.ts";
  import { explain } from "#client/problems.ts";
  import { changeView } from "#client/views.ts";
  import { api } from "../shell/account.svelte.ts";
  import { savedViewPath } from "../shell/paths.ts";
  import FormDialog from "../ui/FormDialog.svelte";
  import type { Gap } from "./describe-missing.ts";
  import { canDrop, dropMissing } from "./drop-missing.ts";

  /** No id has a hyphen. */
  const DROP = "-";

  interface Props {
    workbook: Workbook;
    view: View;
    gaps: Gap[];
    onclose: () => void;
  }

  let { workbook, view, gaps, onclose }: Props = $props();
  const chosen = $state<string[]>([]);

  async function candidatesFor({ sheet }: Gap): Promise<{ id: string; name: string }[]> {
    if (sheet === undefined) return workbook.sheets;
    return (await api.sheet({ workbook: workbook.id, sheet })).columns;
  }

  async function save() {
    let { definition } = view;
    for (const [index, { parts }] of gaps.entries()) {
      const id = chosen[index]!;
      for (const part of parts) {
        definition =
          id === DROP ? dropMissing(definition, part) : replaceMissing(definition, part, id);
      }
    }
    const saved = await changeView(api, workbook.id, view.id, { definition });
    await goto(savedViewPath(workbook.id, saved), { invalidateAll: true, replaceState: true });
  }
</script>

<FormDialog title="Choose what to use instead" action="Save" onsubmit={save} {onclose}>
  {#each gaps as gap, index (gap.label)}
    {#await candidatesFor(gap)}
      <label>{gap.label} <select required><option value="">Loading…</option></select></label>
    {:then candidates}
      <label>
        {gap.label}
        <select required bind:value={() => chosen[index] ?? "", (id) => (chosen[index] = id)}>
          <option value="" disabled>Choose…</option>
          {#if gap.parts.every(canDrop)}<option value={DROP}>
              None: stop sorting and filtering by it
            </option>{/if}
          {#each candidates as { id, name } (id)}<option value={id}>{name}</option>{/each}
        </select>
      </label>
    {:catch error}
      <label>
        {gap.label}
        <select required><option value="">{explain(error)}</option></select>
      </label>
    {/await}
  {/each}
</FormDialog>
