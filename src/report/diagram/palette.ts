/** The colours of diagrams, on light paper and on dark. */

const PALETTE = {
  paper: ['#ffffff', '#151922'],
  frame: ['#dde1e9', '#2c3342'],
  ink: ['#1b2130', '#e7eaf1'],
  faint: ['#5d667a', '#9aa4b8'],
  line: ['#858ea2', '#737e95'],
  tint: ['#f1f3f8', '#222836'],
  accepted: ['#0b7a4b', '#4fd39a'],
  'accepted-tint': ['#e0f5ea', '#14352a'],
  rejected: ['#c22b4a', '#ff8a9e'],
  'rejected-tint': ['#fde9ed', '#41202a'],
  a: ['#2f5bd8', '#8aabff'],
  b: ['#a85400', '#f7b15c'],
} as const;

export type Colour = keyof typeof PALETTE;

export function lightColour(colour: Colour): string {
  return PALETTE[colour][0];
}

/** A path has the colour of its outcome. */
export function colourOf({ accepted }: { readonly accepted: boolean }): 'accepted' | 'rejected' {
  return accepted ? 'accepted' : 'rejected';
}

/** Shapes carry their light colours as attributes, which any viewer shows; these rules override them. */
export function darkStyles(): string {
  const rules = Object.entries(PALETTE).map(
    ([name, [, dark]]) => `.fill-${name}{fill:${dark}}.stroke-${name}{stroke:${dark}}`,
  );
  return inTheDark(rules.join(''));
}

/** For a page that holds drawings: their dark rules, and a variable for each colour. */
export function paletteStyles(): string {
  const variables = (scheme: 0 | 1): string => {
    const declarations = Object.entries(PALETTE).map(([name, values]) => `--${name}:${values[scheme]}`);
    return `:root{${declarations.join(';')}}`;
  };
  return variables(0) + inTheDark(variables(1)) + darkStyles();
}

function inTheDark(rules: string): string {
  return `@media (prefers-color-scheme:dark){${rules}}`;
}
