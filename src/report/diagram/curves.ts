/** The geometry of arrows, as SVG path data. */
import { rounded } from './markup.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Arrow {
  readonly shaft: string;
  readonly head: string;
}

const HEAD_LENGTH = 8;
const HEAD_HALF_WIDTH = 3.8;
/** In radians. The top and bottom of a circle are kept for its loop, and for the edges that are left out. */
const STEEPEST = 0.9;

export function straightArrow(from: Point, tip: Point): Arrow {
  return { shaft: `M${text(from)}L${text(towards(tip, from, HEAD_LENGTH))}`, head: headAt(tip, from) };
}

/** From the rim of one circle through `via` to the rim of another. The points run one way along x. */
export function curvedArrow(from: Point, via: readonly Point[], to: Point, radius: number): Arrow {
  const [first, last] = [leaning(from, via[0]), leaning(to, via[via.length - 1])];
  const tip = towards(to, last, radius + 1);
  const points = [towards(from, first, radius), ...via, towards(tip, last, HEAD_LENGTH - 1)];
  const slopes = points.map((point, i) => {
    if (i === 0) return slope(from, first);
    if (i === points.length - 1) return slope(last, to);
    // The harmonic mean never lets the curve overshoot a point, so it keeps to the lane that it was given.
    const [before, after] = [slope(points[i - 1], point), slope(point, points[i + 1])];
    return before * after > 0 ? (2 * before * after) / (before + after) : 0;
  });
  const pieces = points.slice(1).map((end, i) => {
    const start = points[i];
    if (start.y === end.y && !slopes[i] && !slopes[i + 1]) return `L${text(end)}`;
    const third = (end.x - start.x) / 3;
    const leaving = { x: start.x + third, y: start.y + third * slopes[i] };
    const arriving = { x: end.x - third, y: end.y - third * slopes[i + 1] };
    return `C${text(leaving)} ${text(arriving)} ${text(end)}`;
  });
  return { shaft: `M${text(points[0])}${pieces.join('')}`, head: headAt(tip, last) };
}

/** Round the top of a circle and back to it, rising about its radius above the rim. */
export function loopArrow(centre: Point, radius: number): Arrow {
  const at = (x: number, y: number): Point => ({ x: centre.x + x * radius, y: centre.y - y * radius });
  const [tip, behind] = [at(0.46, 0.95), at(0.68, 1.45)];
  const size = rounded(0.66 * radius);
  return {
    shaft: `M${text(at(-0.44, 0.9))}A${size},${size} 0 1 1 ${text(towards(tip, behind, HEAD_LENGTH - 2))}`,
    head: headAt(tip, behind),
  };
}

/** Where an edge heads as it leaves a circle: about at `next`, but never straight up or down. */
function leaning(centre: Point, next: Point): Point {
  const run = 0.75 * (next.x - centre.x);
  const angle = STEEPEST * Math.tanh(Math.atan2(next.y - centre.y, Math.abs(run)) / STEEPEST);
  return { x: centre.x + run, y: centre.y + Math.abs(run) * Math.tan(angle) };
}

function headAt(tip: Point, from: Point): string {
  const base = towards(tip, from, HEAD_LENGTH);
  const scale = HEAD_HALF_WIDTH / HEAD_LENGTH;
  const [dx, dy] = [(tip.y - base.y) * scale, (base.x - tip.x) * scale];
  return `M${text(tip)}L${text({ x: base.x + dx, y: base.y + dy })} ${text({ x: base.x - dx, y: base.y - dy })}Z`;
}

function towards(from: Point, to: Point, distance: number): Point {
  const share = distance / Math.hypot(to.x - from.x, to.y - from.y);
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

function slope(from: Point, to: Point): number {
  return (to.y - from.y) / (to.x - from.x);
}

function text({ x, y }: Point): string {
  return `${rounded(x)},${rounded(y)}`;
}
