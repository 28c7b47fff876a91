import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LimitError } from '../../src/errors.js';
import { diagramOf } from '../../src/report/diagram/diagram.js';
import { dotDiagramOf } from '../../src/report/diagram/dot.js';
import { figureOf } from '../../src/report/diagram/figure.js';
import { layOut, RADIUS } from '../../src/report/diagram/layout.js';
import { mermaidOf } from '../../src/report/diagram/mermaid.js';
import { svgOf } from '../../src/report/diagram/svg.js';
import { pairs, patterns, THEMES } from '../support/arbitraries.js';
import { readDot, readMermaid, readSvg, run, textsOf } from '../support/read-back.js';
import { runs } from '../support/runs.js';
import { allInputs, Engine } from '../support/v8.js';

const js = (source: string, flags = '') => ({ source, flags, dialect: 'js' as const });
const specOf = ({ source, flags }) => js(source, flags);
const modes = fc.constantFrom('full' as const, 'test' as const);

/** Skips the few random patterns that are too large to draw. */
function smallDiagram(a, b, mode) {
  try {
    return diagramOf(specOf(a), b && specOf(b), { mode, maxEdges: 30 });
  } catch (error) {
    fc.pre(!(error instanceof LimitError));
    throw error;
  }
}

describe.each([
  { format: 'svg', write: svgOf, read: readSvg, start: '0' },
  { format: 'dot', write: dotDiagramOf, read: readDot, start: '0' },
  { format: 'mermaid', write: mermaidOf, read: readMermaid, start: 's0' },
])('$format', ({ write, read, start }) => {
  const labelsOf = (source: string, flags = '') =>
    read(write(diagramOf(js(source, flags), undefined, {})))
      .edges.map(({ label }) => label)
      .join('');

  it('accepts what V8 does, and has no dead state', () => {
    const inputs = allInputs(THEMES.structure.pieces, 4);
    const property = fc.property(patterns(THEMES.structure), modes, (pattern, mode) => {
      const chart = read(write(smallDiagram(pattern, undefined, mode)));
      const engine = new Engine(pattern);
      expect(inputs.filter((input) => run(chart, start, input, false).accepted)).toEqual(
        inputs.filter((input) => engine[mode](input)),
      );
      const live = new Set(chart.accepting);
      for (const state of live)
        for (const edge of chart.edges) if (edge.target === state) live.add(edge.source);
      expect(chart.edges.filter(({ target }) => !live.has(target))).toEqual([]);
    });
    fc.assert(property, runs(1, 60));
  });

  it('marks the edges of a witness that V8 confirms, and no others', () => {
    const property = fc.property(pairs(THEMES.structure), modes, ([a, b], mode) => {
      const diagram = smallDiagram(a, b, mode);
      const [, side, literal] = /^Not equivalent: only (a|b) matches (".*")\.$/.exec(diagram.heading!) ?? [];
      const chart = read(write(diagram));
      const marked = new Set(chart.edges.filter((edge) => edge.marked));
      if (!side) return void expect(marked.size).toBe(0);
      const input = JSON.parse(literal);
      const runs = [run(chart, 'a0', input, false), run(chart, 'b0', input, false)];
      const expected = [side === 'a', side === 'b'];
      expect([a, b].map((pattern) => new Engine(pattern)[mode](input))).toEqual(expected);
      expect(runs.map(({ accepted }) => accepted)).toEqual(expected);
      expect(marked).toEqual(new Set(runs.flatMap(({ taken }) => taken)));
    });
    fc.assert(property, runs(2, 60));
  });

  it('writes labels as people do', () => {
    expect(labelsOf('[0-9][abcdef][^\\n]\\w\\s\\.')).toBe('\\d[a-f][^\\n]\\w\\s\\.');
    expect(labelsOf('\\p{Letter}😀', 'u')).toBe('\\p{L}😀');
  });

  it('keeps every sign and control character text', () => {
    const codes = [...Array(0xa1).keys(), 0x202e, 0xd800, 0xfffe];
    for (const part of [codes.slice(0, 100), codes.slice(100)]) {
      const source = part.map((code) => `\\u${code.toString(16).padStart(4, '0')}`).join('');
      const text = write(diagramOf(js(source), undefined, {}));
      expect(text).not.toMatch(/[^\n -~…]/);
      expect(run(read(text), start, String.fromCharCode(...part), false).accepted).toBe(true);
    }
  });

  it('follows a witness by code points on one side and by code units on the other', () => {
    const chart = read(write(diagramOf(js('😀', 'u'), js('😀x'), {})));
    const marked = chart.edges.filter((edge) => edge.marked).map(({ label }) => label);
    expect(marked.sort().join('')).toBe('\\uD83D\\uDE00😀');
  });
});

describe.each([
  { format: 'svg', write: svgOf, read: readSvg, start: '0' },
  { format: 'mermaid', write: mermaidOf, read: readMermaid, start: 's0' },
])('a part, in $format,', ({ write, read, start }) => {
  const password = /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d).{8,64}$/;

  it('says that it is one, and goes to a shortest match', () => {
    const text = write(diagramOf(js(password.source), undefined, {}));
    expect(text).toContain('Only part');
    const [, match] = /(?:&quot;|#34;)(\w{8})(?:&quot;|#34;), a shortest match/.exec(text)!;
    expect(match).toMatch(password);
    const chart = read(text);
    const { accepted, taken } = run(chart, start, match, false);
    expect(accepted).toBe(true);
    expect(new Set(chart.edges.filter(({ marked }) => marked))).toEqual(new Set(taken));
    expect(chart.unfinished).toContain(run(chart, start, '!', false).last);
  });

  it('shows the end of a long witness, and says how much it skips', () => {
    const text = write(diagramOf(js(password.source), js(password.source.replace('64', '63')), {}));
    const [, skipped] = /after (\d+) characters/.exec(text)!;
    const drawn = read(text).edges.filter(({ source, marked }) => marked && source.startsWith('a'));
    expect(Number(skipped) + drawn.length).toBe(64);
  });
});

it('gives a state at most one loop in Mermaid', () => {
  const chart = readMermaid(mermaidOf(diagramOf(js('(?:ab|cd|e)*'), undefined, {})));
  expect(chart.edges).toHaveLength(1);
  expect(['eabcd', 'abc'].map((input) => run(chart, 's0', input, false).accepted)).toEqual([true, false]);
});

describe('a pattern that holds markup', () => {
  const diagram = diagramOf(js('<script>"&amp;'), js('direction TB"]'), {});

  it('is text in SVG', () => {
    const svg = svgOf(diagram);
    expect(svg).not.toContain('<script');
    expect(textsOf(svg)).toContain('/<script>"&amp;/');
  });

  it('is text in Mermaid', () => {
    const text = mermaidOf(diagram);
    expect(text).toContain('/#60;script#62;#34;#38;amp#59;/');
    expect(text).not.toContain('direction TB');
  });

  it('is text in DOT', () => {
    expect(dotDiagramOf(diagram)).toContain('/<script>\\"&amp;amp;/');
  });
});

describe('the layout', () => {
  it('keeps states and labels clear of each other, and inside its box', () => {
    const property = fc.property(
      patterns(THEMES.gaps),
      modes,
      fc.constantFrom(0, Infinity),
      (pattern, mode, room) => {
        const { dfa } = diagramOf(specOf(pattern), undefined, { mode }).panels[0];
        const { box, states, edges } = layOut(figureOf(dfa, 'abab'), room);
        const texts = [...edges.map(({ text }) => text), ...states.flatMap(({ stub }) => stub ?? [])];
        const shapes = [
          ...states.map(({ x, y }) => ({ x, y, dx: RADIUS, dy: RADIUS })),
          ...texts.map(({ x, y, width, height }) => ({ x, y, dx: width / 2, dy: height / 2 })),
        ];
        return shapes.every(
          ({ x, y, dx, dy }, i) =>
            x - dx >= box.x &&
            x + dx <= box.x + box.width &&
            y - dy >= box.y &&
            y + dy <= box.y + box.height &&
            shapes.slice(0, i).every((s) => Math.abs(s.x - x) >= s.dx + dx || Math.abs(s.y - y) >= s.dy + dy),
        );
      },
    );
    fc.assert(property, runs(3, 60));
  });

  it("shows a property without the exceptions of an engine's Unicode version", () => {
    const texts = textsOf(svgOf(diagramOf({ source: '\\w', flags: '', dialect: 'python' }, undefined, {})));
    expect(texts).toContainEqual(expect.stringMatching(/^[ -~]*…[ -~]*\\p\{L\}[ -~]*$/));
  });

  it('cuts a long class between two members, and keeps all of it as a title', () => {
    const members = '\\x01\\x03\\x05\\x07\\x0E\\x10\\x12\\x14\\x16\\x18';
    const texts = textsOf(svgOf(diagramOf(js(`[${members}]{5}`), undefined, {})));
    expect(texts).toContain('[\\x01\\x03\\x05\\x07\\x0E\\x10\\x12…]{5}');
    expect(texts).toContain(`[${members}]{5}`);
  });
});
