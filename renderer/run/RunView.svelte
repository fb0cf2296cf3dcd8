<script lang="ts">
  import ViewFrame from '../components/ViewFrame.svelte';
</script>

<ViewFrame title="Run"><p></p></ViewFrame>
