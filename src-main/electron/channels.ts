export const COMMAND_CHANNEL = 'evertill:command';
export const CHANGE_CHANNEL = 'evertill:change';
