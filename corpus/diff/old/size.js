export const count = /^[0-9]+$/;
export const size = /^\d+(\.\d+)?px$/;
export const name = /^[a-z]+$/;
