/** The verdict on two patterns as the command and the REPL print it, with what the other modes add. */
import { areEquivalent } from '../api/are-equivalent.js';
import type { Options } from '../api/options.js';
import { pairArguments, type Pattern, specOf } from '../api/pattern.js';
import { LimitError, RegexEquivError, UnsupportedError } from '../errors.js';
import type { Mode } from '../ir/program.js';
import { findExecDifference } from '../proof/exec-difference.js';
import { execLines, execSummary } from './exec.js';
import { MODE_SUBJECTS } from './modes.js';
import { type KnownRelation, knownRelation } from './relation.js';
import type { Style } from './style.js';
import { SPAN_LEGEND, witnessText } from './witness.js';

export interface Verdict {
  readonly equivalent: boolean;
  readonly lines: readonly string[];
}

/** A check that nobody asked for should not keep them waiting. */
const MAX_STATES_FOR_REMARKS = 200_000;

const RELATIONS: Readonly<Record<Exclude<KnownRelation['relation'], 'equivalent'>, string>> = {
  subset: 'b matches everything that a does, and more.',
  superset: 'a matches everything that b does, and more.',
  overlap: 'each matches something that the other does not.',
  disjoint: 'they have no match in common.',
  different: 'how else they relate is beyond the limits.',
};

const NOT_INTERCHANGEABLE = 'They are not interchangeable in replace and exec.';

const AGREEMENTS = {
  spans: 'They can match the same pieces of any input (mode spans).',
  full: 'They accept the same whole strings (mode full).',
  test: 'They find a match in the same inputs (mode test).',
};

/** Without a mode in `options`, it answers for `spans` and remarks on `exec` too. */
export function verdictOn(a: Pattern, b: Pattern, options: Options, style: Style): Verdict {
  const mode = options.mode ?? 'spans';
  const { equivalent, lines } =
    mode === 'exec' ? execVerdict(a, b, options, style) : setVerdict(a, b, options, style);
  const groups = mode === 'exec' && options.captures !== false ? ', with their groups' : '';
  const legend = lines.some((line) => line.includes('⟨')) ? ` ${SPAN_LEGEND}` : '';
  const remarks = [style.faint(`Mode ${mode} compares ${MODE_SUBJECTS[mode]}${groups}.${legend}`)];

  const aside = { ...options, maxStates: options.maxStates ?? MAX_STATES_FOR_REMARKS };
  const agreesIn = (other: Mode): boolean | RegexEquivError =>
    unlessRefused(() => areEquivalent(a, b, { ...aside, mode: other }));
  let test: boolean | RegexEquivError = true;
  if (!equivalent && mode === 'exec' && agreesIn('spans') === true) remarks.push(AGREEMENTS.spans);
  else if (!equivalent && (mode === 'exec' || mode === 'spans')) {
    if (agreesIn('full') === true) remarks.push(AGREEMENTS.full);
    if ((test = agreesIn('test')) === true) remarks.push(AGREEMENTS.test);
  }
  // What differs in `test` differs in `exec`.
  if (!options.mode)
    remarks.push(...(test ? execRemark(a, b, aside, equivalent, style) : [NOT_INTERCHANGEABLE]));
  if (equivalent) remarks.push(...globalRemark(a, b, options).map(style.warn));
  return { equivalent, lines: [...lines, ...remarks] };
}

function setVerdict(a: Pattern, b: Pattern, options: Options, style: Style): Verdict {
  const { relation, onlyA, onlyB, both } = knownRelation(a, b, options);
  if (relation === 'equivalent') {
    return { equivalent: true, lines: [`${style.good('Equivalent:')} no input tells a and b apart.`] };
  }
  const rows = Object.entries({ 'only a': onlyA, 'only b': onlyB, both }).flatMap(([label, witness]) =>
    witness ? `  ${label.padEnd(6)}  ${witnessText(witness)}` : [],
  );
  const hollow =
    !both &&
    (relation === 'subset' || relation === 'superset') &&
    `${onlyA ? 'b' : 'a'} never matches, and ${onlyA ? 'a' : 'b'} does.`;
  return {
    equivalent: false,
    lines: [`${style.bad('Not equivalent:')} ${hollow || RELATIONS[relation]}`, ...rows],
  };
}

function execVerdict(a: Pattern, b: Pattern, options: Options, style: Style): Verdict {
  const difference = findExecDifference(...pairArguments(a, b, { ...options, mode: 'exec' }));
  const lines = difference
    ? [`${style.bad('Not equivalent:')} ${execSummary(difference)}.`, ...execLines(difference)]
    : [`${style.good('Equivalent:')} a and b are ${interchangeable(options)}.`];
  return { equivalent: !difference, lines };
}

function execRemark(a: Pattern, b: Pattern, options: Options, sameSpans: boolean, style: Style): string[] {
  const difference = unlessRefused(() =>
    findExecDifference(...pairArguments(a, b, { ...options, mode: 'exec' })),
  );
  if (difference instanceof RegexEquivError) {
    const why = difference instanceof LimitError ? 'that check reached a limit' : 'that check was refused';
    return [
      `Whether they are interchangeable in replace and exec is not known: ${why}. Mode exec says more.`,
    ];
  }
  if (!difference) return [`They are ${sameSpans ? 'also' : 'nevertheless'} ${interchangeable(options)}.`];
  if (!sameSpans) return [NOT_INTERCHANGEABLE];
  const heading = `${style.warn('But they are not interchangeable in replace and exec:')} ${execSummary(difference)}.`;
  return [heading, ...execLines(difference)];
}

function globalRemark(a: Pattern, b: Pattern, { dialect }: Options): string[] {
  const specs = [specOf(a, 'a', dialect), specOf(b, 'b', dialect)];
  const [inA, inB] = specs.map(({ flags }) => String(flags).includes('g'));
  if (inA === inB || specs.some((spec) => spec.dialect !== 'js')) return [];
  return [
    `Only ${inA ? 'a' : 'b'} has the g flag, which no mode compares: without it, replace stops at the first match.`,
  ];
}

function interchangeable({ captures }: Options): string {
  return `interchangeable in replace and exec${captures === false ? ', groups aside' : ''}`;
}

function unlessRefused<T>(question: () => T): T | RegexEquivError {
  try {
    return question();
  } catch (error) {
    if (error instanceof LimitError || error instanceof UnsupportedError) return error;
    throw error;
  }
}
