/** Reads printed diagrams back, as their viewers would, and runs them with V8 as the judge of each label. */

export interface Chart {
  edges: { source: string; target: string; label: string; marked: boolean }[];
  accepting: Set<string>;
  /** The states that are said to have edges that are not drawn. */
  unfinished: Set<string>;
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
    unfinished: new Set(),
  };
}

export function readMermaid(text: string): Chart {
  const links = [...text.matchAll(/^ *(\w+)(?:\[ \]:::bare)? (-->|-\.->)(?:\|"([^"|]*)"\|)? (\w+)/gm)];
  const marked = [...text.matchAll(/^ *linkStyle ([\d,]+)/gm)].flatMap(([, list]) =>
    list.split(',').map(Number),
  );
  return {
    edges: links.flatMap(([, source, arrow, label, target], i) => {
      const decoded = label?.replace(/#(\d+);/g, (_, code) => String.fromCharCode(code));
      return label && arrow === '-->' ? { source, target, label: decoded, marked: marked.includes(i) } : [];
    }),
    accepting: new Set([...text.matchAll(/^ *(\w+)\(\(\(/gm)].map(([, name]) => name)),
    unfinished: new Set([...text.matchAll(/(\w+)more\[/g)].map(([, name]) => name)),
  };
}

/** An SVG names no edge's ends, so they are the circles that its arrow touches. Later automata are `b`. */
export function readSvg(text: string): Chart {
  const chart: Chart = { edges: [], accepting: new Set(), unfinished: new Set() };
  const drawings = text.split('<svg').slice(2);
  drawings.forEach((drawing, i) => {
    const prefix = drawings.length === 1 ? '' : 'ab'[i];
    const circles = [...drawing.matchAll(/<g class="state[^]*?<\/g>/g)].map(([group]) => {
      const [, x, y, r] = /cx="(.*?)" cy="(.*?)" r="(.*?)"/.exec(group)!.map(Number);
      const name = prefix + />(\d+)<\/text>/.exec(group)![1];
      if (group.split('<circle').length === 3) chart.accepting.add(name);
      if (group.includes(' more<')) chart.unfinished.add(name);
      return drawing.includes('matrix(0 1 1 0 0 0)') ? { name, x: y, y: x, r } : { name, x, y, r };
    });
    const touched = (path: string) => {
      const [, x, y] = /d="M([-\d.]+),([-\d.]+)/.exec(path)!.map(Number);
      return circles.find((circle) => Math.abs(Math.hypot(circle.x - x, circle.y - y) - circle.r) < 2)!.name;
    };
    // Arrows come in the order of their labels, after the one that starts it all.
    const paths = drawing.match(/<path .*/g)!.slice(2);
    for (const [group] of drawing.split('<g class="state')[0].matchAll(/<g class="[^]*?<\/g>/g)) {
      const [shaft, head] = paths.splice(0, 2);
      if (group.includes('"remark"')) continue;
      const label = group.includes('<title>') ? textsOf(group)[0] : textsOf(group).join('');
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

const compiled = new Map<string, RegExp>();

function regexOf(label: string, flags: string) {
  const key = `${flags}/${label}`;
  if (!compiled.has(key)) compiled.set(key, new RegExp(`^(?:${label})$`, flags));
  return compiled.get(key)!;
}

/** Tries every way to cut the input into labels. `taken` and `last` are those of the way that reads the most. */
export function run({ edges, accepting }: Chart, start: string, input: string, unicode: boolean) {
  const characters = unicode ? [...input] : input.split('');
  const ways = [{ last: start, read: 0, taken: [] as Chart['edges'] }];
  for (const { last, read, taken } of ways) {
    for (const edge of edges.filter(({ source }) => source === last)) {
      const label = regexOf(edge.label, unicode ? 'u' : '');
      for (let end = read + 1; end <= characters.length; end++) {
        if (label.test(characters.slice(read, end).join('')))
          ways.push({ last: edge.target, read: end, taken: [...taken, edge] });
      }
    }
  }
  const furthest = Math.max(...ways.map(({ read }) => read));
  const [way, other] = ways.filter(({ read }) => read === furthest);
  if (other) throw new Error(`There are two ways to read ${JSON.stringify(input)}`);
  return { ...way, accepted: furthest === characters.length && accepting.has(way.last) };
}
