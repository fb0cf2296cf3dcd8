<!-- @component Asks for a name, and for a note too if one is given. -->
<script lang="ts">
  import Dialog from './Dialog.svelte';

  interface Props {
    title: string;
    name: string;
    note?: string;
    onsave: (name: string, note?: string) => unknown;
    onclose: () => void;
  }

  let { title, name, note, onsave, onclose }: Props = $props();
  const id = $props.id();

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    onsave(name.trim(), note);
    onclose();
  }
</script>

<Dialog {title} width={460} {onclose}>
  <form {id} class="stack" {onsubmit}>
    <label class="field">
      <span>Name</span><input
        maxlength="500"
        bind:value={name}
        onfocus={({ currentTarget }) => currentTarget.select()}
      />
    </label>
    {#if note !== undefined}<label class="field">
        <span>Note</span><textarea rows="4" bind:value={note}></textarea>
      </label>{/if}
  </form>
  {#snippet footer()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button type="submit" form={id} class="primary" disabled={!name.trim()}>Save</button>
  {/snippet}
</Dialog>
