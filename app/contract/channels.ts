export const CHANNELS = { call: 'call', cancel: 'cancel', drop: 'drop', event: 'event' } as const;
