/**
 * Finds captures that the JDK may report from a path that failed. Once it has *committed* to the match
 * of a lookaround, an atomic group, or an iteration that it will not re-enter, backtracking leaves the
 * captures inside as they are, even when `find()` moves on to a later start. We cannot model that.
 */
import { CharSet } from '../../charset/char-set.js';
import {
  cannotFail,
  type Expression,
  type Group,
  hasChoices,
  partsOf,
  type Repeat,
  shortestLength,
} from '../perl/expression.js';
import type { Locate } from '../perl/scanner.js';
import { captureRefusal } from '../perl/translator.js';
import { isOneWay, isOptional } from './measures.js';
import { ANY, lineTerminators } from './sets.js';

// Bits that say how one capture fares in an expression around it. A stale value is one from a failed path.
/** A match of the expression need not overwrite a stale value. */
const SKIPS = 1;
/** Backtracking past a match of the expression leaves a stale value. */
const STICKS = 2;
/** The expression can fail and leave a stale value. */
const SOILS = 4;
/** Backtracking into the expression can find another match that shows a stale value. */
const RETRIES = 8;
/** The JDK sets the capture once more after the rest of the pattern has matched. */
const LATE = 16;
/** A match can show a stale value. */
const SHOWS = 32;

/** One capture for each state that some capture is in, which keeps the search linear. */
type States = Map<number, Group>;

/** Throws if `find()` can show a stale value. Unless the pattern is anchored, each start is a choice before it. */
export function refuseStaleCaptures(root: Expression, locate: Locate): void {
  for (const [state, group] of statesOf(root)) {
    const final = inSequence(state, !isAnchored(root), false);
    if (!(final & SHOWS)) continue;
    const reason =
      'Java can give this group a value from an attempt that it abandoned, which is not modelled';
    throw captureRefusal(reason, locate(group.offset));
  }
}

function statesOf(expression: Expression, next?: Expression): States {
  const states: States = new Map();
  const add = (part: States, step: (state: number) => number): void => {
    for (const [state, group] of part) if (!states.has(step(state))) states.set(step(state), group);
  };
  const parts = partsOf(expression);
  switch (expression.kind) {
    case 'sequence': {
      const firstChoice = parts.findIndex(hasChoices);
      const lastFailure = parts.findLastIndex((part) => !cannotFail(part));
      parts.forEach((part, i) => {
        const choiceBefore = firstChoice >= 0 && firstChoice < i;
        add(statesOf(part, parts[i + 1]), (state) => inSequence(state, choiceBefore, i < lastFailure));
      });
      break;
    }
    case 'choice':
      parts.forEach((part, i) =>
        add(statesOf(part), (state) => (i + 1 < parts.length ? bypassed(state) : state | SKIPS)),
      );
      break;
    case 'group':
      if (expression.index > 0) states.set(0, expression);
      add(statesOf(expression.body), (state) => state);
      break;
    case 'atomic':
      add(statesOf(expression.body), committed);
      break;
    case 'lookahead':
    case 'lookbehind':
      add(statesOf(expression.body), (state) => (expression.negated ? negated(state) : committed(state)));
      break;
    case 'repeat': {
      const { body, min, max, greed, commits } = expression;
      if (max === 0) break;
      // The loop of a one-way group looks after that group's own capture.
      const tendsOwn = commits && greed !== 'possessive' && body.kind === 'group';
      const givesBack = greed === 'greedy' && !(commits && next && excludes(body, next));
      add(statesOf(tendsOwn ? body.body : body), (state) => inRepeat(state, expression, givesBack));
      if (tendsOwn && body.index > 0)
        states.set((min === 0 ? SKIPS : 0) | (greed === 'greedy' && min < max ? LATE : 0), body);
    }
  }
  return states;
}

function implies(state: number, cause: number, effect: number): number {
  return state & cause ? state | effect : state;
}

function committed(state: number): number {
  return (state & ~(RETRIES | LATE)) | STICKS;
}

/** The body's match fails the lookaround, and the body's failure passes it. */
function negated(state: number): number {
  return (state & (SOILS | SHOWS) ? SHOWS : 0) | SOILS | SKIPS;
}

/** Where the engine, having tried the expression, can go on without setting the capture. */
function bypassed(state: number): number {
  return implies(implies(state, SOILS, SHOWS), STICKS, RETRIES) | SKIPS;
}

function inSequence(state: number, choiceBefore: boolean, failureAfter: boolean): number {
  if (failureAfter) state = implies(implies(state, RETRIES, SHOWS), STICKS, SOILS);
  return choiceBefore && state & SKIPS ? bypassed(state) : state;
}

function inRepeat(state: number, repeat: Repeat, givesBack: boolean): number {
  const { body, min, max, greed, commits } = repeat;
  if (commits) state = committed(state);
  if (isOptional(repeat) && greed === 'lazy') return state | SKIPS;
  if (max > 1) {
    // Later iterations follow this one, and an earlier one that turns empty ends the loop.
    const reenters = !commits && hasChoices(body);
    if (reenters && shortestLength(body) === 0) state |= SKIPS;
    state = implies(inSequence(state, reenters, min > 1), LATE, SHOWS);
  }
  if (min === max) return state;
  if (greed === 'lazy' && commits) return state | (min === 0 ? SKIPS : 0);
  if (givesBack || greed === 'lazy') return bypassed(state);
  return implies(state, SOILS, SHOWS) | (min === 0 ? SKIPS : 0);
}

function isAnchored(expression: Expression | undefined): boolean {
  if (expression?.kind === 'anchor') return expression.name === 'input-start';
  return (
    (expression?.kind === 'sequence' || expression?.kind === 'group') && isAnchored(partsOf(expression)[0])
  );
}

/** True only if `next` cannot match where an iteration did, so that giving one back is of no use. */
function excludes(iteration: Expression, next: Expression): boolean {
  return (
    isOneWay(iteration) && shortestLength(iteration) > 0 && !firstOf(iteration).intersects(firstOf(next))
  );
}

/** The expression fails before any character that is not in this set. */
function firstOf(expression: Expression | undefined): CharSet {
  switch (expression?.kind) {
    case 'set':
      return expression.set;
    case 'anchor':
      if (expression.name === 'input-end') return CharSet.EMPTY;
      return expression.name.endsWith('line-end') ? lineTerminators(expression.flags) : ANY;
    case 'choice':
      return CharSet.unionOf(expression.items.map(firstOf));
    case 'repeat':
      return expression.min > 0 ? firstOf(expression.body) : ANY;
    case 'sequence':
    case 'group':
    case 'atomic':
      return firstOf(partsOf(expression)[0]);
    default:
      return ANY;
  }
}
