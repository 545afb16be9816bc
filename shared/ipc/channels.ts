export const CALL_CHANNEL = 'bandwright:call';
export const EVENT_CHANNEL = 'bandwright:event';
