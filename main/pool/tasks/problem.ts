export const problemTasks = {};
