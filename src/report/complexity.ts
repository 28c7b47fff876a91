/** The cost of one pattern, and what to do about it, for people. */
import { type Options, settingsOf } from '../api/options.js';
import { backtracks, costOf, runIn } from '../complexity/cost.js';
import { type Complexity, degreeOf, growthText, worstCaseText } from '../complexity/growth.js';
import type { PatternSpec } from '../dialects/index.js';
import { RegexEquivError } from '../errors.js';
import { excerpt } from '../printable.js';
import { ask } from '../proof/load.js';
import { askPair } from '../proof/ask-pair.js';
import type { Repair } from '../rewrite/repair.js';
import { spedUp } from '../rewrite/speed-up.js';
import { caveatsOf, growthOf, type ScanGrowth, useText } from './growth.js';
import { labelled, readingText, regExpText } from './pattern.js';
import { asRemark } from './remark.js';
import type { Style } from './style.js';

export interface CostReport extends ScanGrowth {
  readonly repair?: Repair;
}

export function costReport(spec: PatternSpec, options: Options): CostReport {
  const growth = growthOf(spec, options);
  const isSlow = growth.complexity.growth !== 'linear';
  return {
    ...growth,
    repair: isSlow && isRepairable(spec, options) ? spedUp(spec, settingsOf(options)) : undefined,
  };
}

/** A repair is a JavaScript regex to search with, which is of no use to the others. */
function isRepairable({ dialect }: PatternSpec, options: Options): boolean {
  return dialect === 'js' && runIn(options).use === 'search';
}

export function costLines(spec: PatternSpec, report: CostReport, options: Options, style: Style): string[] {
  const { complexity, strain, repair } = report;
  const { worstCase } = complexity;
  const offset = complexity.offset ?? strain?.cost.complexity.offset;
  const [around, caret] = offset === undefined ? [] : excerpt(spec.source, offset);
  const rows: [string, string | undefined][] = [
    ['pattern', readingText(spec, style)],
    ['to blame', around],
    ['', caret],
    ['slow on', worstCase && worstCaseText(worstCase)],
    [
      'repair',
      repair && `${regExpText(repair.regexp)}  ${style.faint(`(${growthText(repair.complexity)})`)}`,
    ],
  ];
  const remarks = repair ? repairRemarks(spec, repair, options) : [];
  const left = repair?.complexity ?? complexity;
  if (left.growth !== 'linear') {
    const none = `No ${repair ? 'linear' : 'faster'} form with the same meaning was found.`;
    remarks.push(
      isRepairable(spec, options) ? none : 'A repair is sought only for a JavaScript search.',
      advice(repair ? specOf(repair.regexp) : spec, left, options),
    );
  }
  if (worstCase || strain) {
    remarks.push(
      style.faint('This is for a plain backtracking engine. A real one may skip some of the work.'),
    );
  }
  return [
    headline(spec, report, options, style),
    ...labelled(rows.filter((row): row is [string, string] => row[1] !== undefined)),
    ...(remarks.length > 0 ? ['', ...remarks] : []),
  ];
}

function headline(spec: PatternSpec, growth: ScanGrowth, options: Options, style: Style): string {
  const { complexity } = growth;
  const use = useText(runIn(options).use);
  const word = growthText(complexity).replace(/^./, (letter) => letter.toUpperCase());
  const but = caveatsOf(growth);
  if (complexity.growth === 'exponential') return `${style.bad(`${word}:`)} a short input can stall ${use}.`;
  if (complexity.growth === 'polynomial') {
    return `${style.warn(`${word}:`)} twice the input can take ${use} ${2 ** complexity.degree!} times the steps${but}.`;
  }
  const reason = backtracks(spec)
    ? `the steps of ${use} grow no faster than the input`
    : 'this engine never backtracks';
  return `${(but ? style.warn : style.good)(`${word}:`)} ${reason}${but}.`;
}

function repairRemarks(spec: PatternSpec, { regexp }: Repair, options: Options): string[] {
  const remarks = ['The repair is proven to find the same matches, with the same groups.'];
  if (!regexp.global || regexp.sticky) return remarks;
  const [a, b] = [spec, specOf(regexp)].map((side) => ({ ...side, flags: `${side.flags}y` }));
  const differs = asRemark({ ...options, mode: 'exec' }, (limited) =>
    askPair(a, b, settingsOf(limited), (pair) => pair.exists('difference')),
  );
  return differs
    ? [...remarks, 'That holds for every scan from the start, but not where code sets lastIndex itself.']
    : remarks;
}

function advice(spec: PatternSpec, complexity: Complexity, options: Options): string {
  const anchored = asRemark(options, (limited) =>
    ask(settingsOf(limited), (terms) => costOf(terms, spec, { ...runIn(options), use: 'start' })),
  );
  const bound = "a limit on the input's length";
  if (runIn(options).use === 'search' && !(anchored instanceof RegexEquivError)) {
    if (degreeOf(anchored.complexity) < degreeOf(complexity)) {
      const growth = growthText(anchored.complexity);
      return `The search tries it from every start: anchored with ^ it is ${growth}. A bound on the repeat, such as {1,100}, or ${bound} helps too.`;
    }
  }
  return `The repeated text can be matched in many ways. Leave one, as by putting a required separator between the repeats. A bound on the repeat or ${bound} helps less.`;
}

function specOf({ source, flags }: RegExp): PatternSpec {
  return { source, flags, dialect: 'js' };
}
