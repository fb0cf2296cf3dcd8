export const checkpointRoutes = {};
