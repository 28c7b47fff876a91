export const count = /^\d+$/;
export const size = /^\d+(\.\d)?px$/;
export const name = /^(?:[a-z]+)+$/;
