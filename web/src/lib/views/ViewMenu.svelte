<!-- @component Renames, copies and deletes a view, and makes it the front page. -->
<script lang="ts">
  import Copy from "@lucide/svelte/icons/copy";
  import House from "@lucide/svelte/icons/house";
  import Pencil from "@lucide/svelte/icons/pencil";
  import Trash2 from "@lucide/svelte/icons/trash-2";
  import { goto } from "$app/navigation";
  import type { View } from "#shared/api/views.ts";
  import type { ViewContent } from "#shared/api/views/kinds.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { changeView, deleteView } from "#client/views.ts";
  import { viewPrivacyCommand } from "../access/privacy.ts";
  import { account, api } from "../shell/account.svelte.ts";
  import { orToast } from "../shell/or-toast.ts";
  import { workbookPath } from "../shell/paths.ts";
  import { reloadData } from "../shell/reload-data.ts";
  import { toasts } from "../shell/toasts.svelte.ts";
  import FormDialog from "../ui/FormDialog.svelte";
  import Menu, { type Command } from "../ui/Menu.svelte";
  import RenameDialog from "../workbook/RenameDialog.svelte";
  import SaveViewDialog from "./SaveViewDialog.svelte";

  interface Props {
    workbook: Workbook;
    view: View;
    definition: View["definition"];
  }

  let { workbook, view, definition }: Props = $props();
  let task = $state<"rename" | "copy" | "delete">();

  const isFrontPage = $derived(workbook.frontPage === view.id);
  const frontPageCommand = $derived({
    label: isFrontPage ? "Stop using as front page" : "Use as front page",
    icon: House,
    run: () => void toggleFrontPage(),
  });
  const commands: Command[] = $derived([
    { label: "Rename view", icon: Pencil, run: () => (task = "rename") },
    { label: "Save a copy", icon: Copy, run: () => (task = "copy") },
    ...(account.isOwner ? [frontPageCommand, viewPrivacyCommand(workbook, view)] : []),
    { label: "Delete view", icon: Trash2, destructive: true, run: () => (task = "delete") },
  ]);

  const onclose = () => (task = undefined);

  async function toggleFrontPage() {
    const frontPage = isFrontPage ? null : view.id;
    await orToast(async () => {
      await api.updateWorkbook(workbook.id, { frontPage });
      await reloadData();
      toasts.show({
        text: `The workbook opens with ${frontPage ? view.name : "its first sheet"}.`,
      });
    });
  }

  async function rename({ name }: { name: string }) {
    await changeView(api, workbook.id, view.id, { name });
    await reloadData();
  }

  async function remove() {
    await deleteView(api, workbook.id, view.id);
    toasts.show({ text: `Deleted ${view.name}.` });
    await goto(workbookPath(workbook.id), { invalidateAll: true, replaceState: true });
  }
</script>

<Menu label="View actions" variant="quiet" {commands} />

{#if task === "rename"}
  <RenameDialog title="Rename view" present={{ name: view.name }} onsave={rename} {onclose} />
{:else if task === "copy"}
  {const content = $derived({ kind: view.kind, definition } as ViewContent)}
  <SaveViewDialog {workbook} {content} suggestedName="{view.name} (copy)" {onclose} />
{:else if task === "delete"}
  <FormDialog title="Delete view" action="Delete" destructive onsubmit={remove} {onclose}>
    <p>Delete <strong>{view.name}</strong>? The rows that it shows stay as they are.</p>
  </FormDialog>
{/if}
