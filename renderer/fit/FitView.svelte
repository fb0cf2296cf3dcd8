<script lang="ts">
  import ViewFrame from '../components/ViewFrame.svelte';
</script>

<ViewFrame title="Fit"><p></p></ViewFrame>
