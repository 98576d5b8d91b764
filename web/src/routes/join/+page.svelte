<!-- @component Accepts an invitation. Its secret is in the fragment, which no server is sent. -->
<script lang="ts">
  import MailOpen from "@lucide/svelte/icons/mail-open";
  import MailX from "@lucide/svelte/icons/mail-x";
  import { goto } from "$app/navigation";
  import { page } from "$app/state";
  import { acceptInvitation, previewInvitation } from "#client/access.ts";
  import type { Provider } from "$lib/access/openid.ts";
  import { roles } from "$lib/access/roles.ts";
  import { findProvider, leaveForProvider, providerName } from "$lib/access/signing-in.ts";
  import { account, api, publicApi } from "$lib/shell/account.svelte.ts";
  import { orToast } from "$lib/shell/or-toast.ts";
  import PageTitle from "$lib/shell/PageTitle.svelte";
  import { homePath, workbookPath } from "$lib/shell/paths.ts";
  import Button from "$lib/ui/Button.svelte";
  import { latest } from "$lib/ui/latest.svelte.ts";
  import LoadingBar from "$lib/ui/LoadingBar.svelte";
  import Notice from "$lib/ui/Notice.svelte";

  const secret = $derived(page.url.hash.slice(1));
  const person = $derived(account.caller?.kind === "person" ? account.caller : undefined);
  const provider = latest(() => "once", findProvider);
  const offer = latest(
    () => secret || undefined,
    () => previewInvitation(publicApi, secret),
  );
  let isAccepting = $state(false);

  const failure = $derived.by(() => {
    if (!secret) return "The link is cut short. Open all of it, with the part after the #.";
    if (provider.value === null) return "This site has no sign-in provider. Ask for a key instead.";
    return offer.failure ?? provider.failure;
  });

  const signIn = (chosen: Provider) =>
    orToast(() => leaveForProvider(chosen, { path: location.pathname + location.hash }));

  async function accept() {
    if (isAccepting) return;
    isAccepting = true;
    await orToast(async () => {
      const { workbook } = await acceptInvitation(api, secret);
      await goto(workbookPath(workbook), { replaceState: true, invalidateAll: true });
    });
    isAccepting = false;
  }
</script>

<PageTitle parts={["Invitation"]} />

{#if failure}
  <Notice icon={MailX} level={1} title="This invitation did not open" detail={failure}>
    <Button href={homePath}>All workbooks</Button>
  </Notice>
{:else if offer.value && provider.value}
  {const chosen = $derived(provider.value)}
  {const { name, role, by } = $derived(offer.value)}
  <Notice
    icon={MailOpen}
    level={1}
    title="Join {name}"
    detail="You are invited as {role} by {by}. That role {roles[role].hint.toLowerCase()}"
  >
    {#if person}
      <Button variant="primary" aria-disabled={isAccepting} onclick={accept}>
        Accept as {person.name}
      </Button>
    {:else}
      <Button variant="primary" onclick={() => signIn(chosen)}>
        Continue with {providerName(chosen)}
      </Button>
    {/if}
  </Notice>
{:else}
  <LoadingBar label="Opening the invitation" />
{/if}
