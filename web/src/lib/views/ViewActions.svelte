<!-- @component What can be done with a saved view. A visitor can only put it back as it was saved. -->
<script lang="ts">
  import RotateCcw from "@lucide/svelte/icons/rotate-ccw";
  import { goto } from "$app/navigation";
  import type { View } from "#shared/api/views.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { changeView } from "#client/views.ts";
  import { account, api } from "../shell/account.svelte.ts";
  import { orToast } from "../shell/or-toast.ts";
  import { savedViewPath } from "../shell/paths.ts";
  import { toasts } from "../shell/toasts.svelte.ts";
  import Button from "../ui/Button.svelte";
  import { isSame } from "./same.ts";

  interface Props {
    workbook: Workbook;
    view: View;
    /** As it is on show. */
    definition: View["definition"];
    /** For a view whose changes are not in the address. */
    onreset?: () => void;
  }

  let { workbook, view, definition, onreset }: Props = $props();
  let isSaving = $state(false);

  async function save() {
    isSaving = true;
    await orToast(async () => {
      const saved = await changeView(api, workbook.id, view.id, { definition });
      await goto(savedViewPath(workbook.id, saved), { invalidateAll: true, replaceState: true });
      toasts.show({ text: `Saved ${saved.name}.` });
    });
    isSaving = false;
  }
</script>

{#if !isSame(definition, view.definition)}
  {const href = $derived(onreset ? undefined : savedViewPath(workbook.id, view))}
  <Button variant="quiet" icon={RotateCcw} {href} onclick={onreset}>Reset</Button>
  {#if account.canEdit}
    <Button variant="primary" aria-disabled={isSaving} onclick={save}>Save changes</Button>
  {/if}
{/if}
{#if account.canEdit}
  {#await import("./ViewMenu.svelte") then { default: ViewMenu }}
    <ViewMenu {workbook} {view} {definition} />
  {/await}
{/if}
