export const isOwner = (text) => /^[a-zé€]+\s[a-zé€]+$/.test(text);
