export const CALL_CHANNEL = 'bandwright:call';
export const EVENT_CHANNEL = 'bandwright:event';
export const DROP_CHANNEL = 'bandwright:drop';
