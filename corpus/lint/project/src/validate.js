export const isZip = (text) => /^\d{5}(?:-\d{4})?$/.test(text);
export const unit = /\d+(?:m|ms|s)/;
export const words = (text) => text.split(/\s+/);
