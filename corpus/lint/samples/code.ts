const DRINK = 'café€';
export const order: RegExp = new RegExp(DRINK + '|thé');
export const again = /café€|thé/;
export const lines = RegExp(String.raw`^a$
b`);
export const size = /\d+(?:k|kb)/; // regex-equiv-ignore duplicate
