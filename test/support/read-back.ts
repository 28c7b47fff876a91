/** Reads printed diagrams back, as their viewers would, and runs them with V8 as the judge of each label. */

export interface Chart {
  edges: { source: string; target: string; label: string; marked: boolean }[];
  accepting: Set<string>;
}

export function readDot(text: string): Chart {
  const edges = [...text.matchAll(/^ *(\w+) -> (\w+) \[label="((?:[^"\\]|\\.)*)"(.*)\];$/gm)];
  return {
    edges: edges.map(([, source, target, label, more]) => ({
      source,
      target,
      label: label.replace(/\\(.)/g, '$1').replaceAll('&amp;', '&'),
      marked: more.includes('penwidth'),
    })),
    accepting: new Set([...text.matchAll(/(\w+) \[shape=doublecircle\]/g)].map(([, name]) => name)),
  };
}

export function readMermaid(text: string): Chart {
  const links = [...text.matchAll(/^ *(\w+)(?:\[ \]:::bare)? -->(?:\|"([^"|]*)"\|)? (\w+)$/gm)];
  const marked = [...text.matchAll(/^ *linkStyle ([\d,]+)/gm)].flatMap(([, list]) =>
    list.split(',').map(Number),
  );
  return {
    edges: links.flatMap(([, source, label, target], i) => {
      const decoded = label?.replace(/#(\d+);/g, (_, code) => String.fromCharCode(code));
      return label ? { source, target, label: decoded, marked: marked.includes(i) } : [];
    }),
    accepting: new Set([...text.matchAll(/^ *(\w+)\(\(\(/gm)].map(([, name]) => name)),
  };
}

/** An SVG names no edge's ends, so they are the circles that its arrow touches. Later automata are `b`. */
export function readSvg(text: string): Chart {
  const chart: Chart = { edges: [], accepting: new Set() };
  const drawings = text.split('<svg').slice(2);
  drawings.forEach((drawing, i) => {
    const prefix = drawings.length === 1 ? '' : 'ab'[i];
    const circles = [...drawing.matchAll(/<g class="state[^]*?<\/g>/g)].map(([group]) => {
      const [, x, y, r] = /cx="(.*?)" cy="(.*?)" r="(.*?)"/.exec(group)!.map(Number);
      const name = prefix + />(\d+)<\/text>/.exec(group)![1];
      if (group.split('<circle').length === 3) chart.accepting.add(name);
      return { name, x, y, r };
    });
    const touched = (path: string) => {
      const [, x, y] = /d="M([-\d.]+),([-\d.]+)/.exec(path)!.map(Number);
      return circles.find((circle) => Math.abs(Math.hypot(circle.x - x, circle.y - y) - circle.r) < 2)!.name;
    };
    // Arrows come in the order of their labels, after the one that starts it all.
    const paths = drawing.match(/<path .*/g)!.slice(2);
    for (const [group] of drawing.matchAll(/<g class="edge[^]*?<\/g>/g)) {
      const [shaft, head] = paths.splice(0, 2);
      const label = textsOf(group)[0];
      chart.edges.push({
        source: touched(shaft),
        target: touched(head),
        label,
        marked: group.includes('"edge marked"'),
      });
    }
  });
  return chart;
}

/** The content of each `text` and `title`. */
export function textsOf(svg: string) {
  const signs = { amp: '&', lt: '<', gt: '>', quot: '"' };
  return [...svg.matchAll(/>([^<]*)<\/(?:text|title)>/g)].map(([, text]) =>
    text.replace(/&(\w+);/g, (_, name) => signs[name]),
  );
}

export function run({ edges, accepting }: Chart, start: string, input: string, unicode: boolean) {
  const taken: Chart['edges'] = [];
  let state = start;
  for (const character of unicode ? input : input.split('')) {
    const fitting = edges.filter(
      ({ source, label }) => source === state && new RegExp(`^${label}$`, unicode ? 'u' : '').test(character),
    );
    if (fitting.length > 1) throw new Error(`State ${state} has two edges for ${JSON.stringify(character)}`);
    if (fitting.length === 0) return { accepted: false, taken };
    taken.push(fitting[0]);
    state = fitting[0].target;
  }
  return { accepted: accepting.has(state), taken };
}
