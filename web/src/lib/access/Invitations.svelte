<script lang="ts">
  import UserPlus from "@lucide/svelte/icons/user-plus";
  import { addInvitation, listInvitations, withdrawInvitation } from "#client/access.ts";
  import type { Invitation, MadeInvitation, Role } from "#shared/api/access.ts";
  import { api } from "../shell/account.svelte.ts";
  import { orToast } from "../shell/or-toast.ts";
  import Button from "../ui/Button.svelte";
  import ChoiceGroup from "../ui/ChoiceGroup.svelte";
  import FormDialog from "../ui/FormDialog.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import { formatDay } from "../values/format-time.ts";
  import Entries from "./Entries.svelte";
  import { describeExpiry } from "./lifetimes.ts";
  import { roleOptions, roles } from "./roles.ts";
  import ShownOnce from "./ShownOnce.svelte";
  import { findProvider } from "./signing-in.ts";

  let { workbook }: { workbook: string } = $props();
  let draft = $state<{ note: string; role: Role }>();
  let made = $state.raw<MadeInvitation>();

  const provider = latest(() => "once", findProvider);
  const invitations = latest(
    () => workbook,
    () => listInvitations(api, workbook),
  );

  const describe = ({ note, role, by, expires }: Invitation) => ({
    name: note ? `Invitation for ${note}` : "Invitation",
    facts: `${roles[role].name} · Made by ${by} · ${describeExpiry(expires)}`,
  });

  async function invite() {
    made = await addInvitation(api, workbook, draft!);
    invitations.retry();
  }

  const withdraw = ({ id }: Invitation) =>
    orToast(() => withdrawInvitation(api, workbook, id)).then(invitations.retry);
</script>

<Entries label="Invitations" entries={invitations} {describe}>
  {#snippet controls(invitation: Invitation)}
    <Button
      variant="quiet"
      aria-label="Withdraw: {describe(invitation).name}"
      onclick={() => withdraw(invitation)}
    >
      Withdraw
    </Button>
  {/snippet}
</Entries>
{#if provider.value === null}
  <p class="aside">
    This site has no sign-in provider, so nobody could accept an invitation. Give people a key
    instead, or ask the site's admin to set one up.
  </p>
{:else}
  <p>
    <Button icon={UserPlus} onclick={() => (draft = { note: "", role: "viewer" })}>Invite</Button>
  </p>
{/if}

{#if made}
  <ShownOnce
    title="Send this link"
    label="Invitation link"
    secret={new URL(`/join#${made.secret}`, location.origin).href}
    advice="The first person to accept it by {formatDay(made.expires)} joins as {made.role}."
    onclose={() => (made = undefined)}
  />
{:else if draft}
  <FormDialog
    title="Invite"
    action="Make link"
    onsubmit={invite}
    onclose={() => (draft = undefined)}
  >
    <label>
      Whom it is for
      <input
        maxlength="200"
        placeholder="Optional. Only owners see this."
        bind:value={draft.note}
      />
    </label>
    <ChoiceGroup legend="Role" options={roleOptions} bind:value={draft.role} />
  </FormDialog>
{/if}
