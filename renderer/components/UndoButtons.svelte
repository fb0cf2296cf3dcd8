<script lang="ts" generics="Value">
  import Redo from '@lucide/svelte/icons/redo-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import type { UndoStack } from './undo.svelte.ts';

  const { stack }: { stack: UndoStack<Value> } = $props();
</script>

<button
  type="button"
  class="icon"
  aria-label="Undo"
  title="Undo (Ctrl+Z)"
  disabled={!stack.canUndo}
  onclick={stack.undo}
>
  <Undo />
</button>
<button
  type="button"
  class="icon"
  aria-label="Redo"
  title="Redo (Ctrl+Shift+Z)"
  disabled={!stack.canRedo}
  onclick={stack.redo}
>
  <Redo />
</button>
