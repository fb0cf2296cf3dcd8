export const checkpointTasks = {};
