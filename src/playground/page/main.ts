/** Holds the state, and ties it to the fields, the workers and the link. */
import type { Dialect } from '../../dialects/index.js';
import { Lane } from './lane.js';
import { PRESETS } from './presets.js';
import type { Update } from './protocol.js';
import { fragmentOf, type State, stateOf } from './state.js';
import { ComparisonView } from './views/comparison.js';
import { CoverView } from './views/cover.js';
import { element, find } from './views/dom.js';
import { TrialView } from './views/trial.js';

/** The build writes the list in. */
declare const DIALECTS: readonly Dialect[];

/** Browsers limit how often a page may change its address. */
const SAVE_DELAY_MS = 300;
/** A window that is dragged reports many sizes, and each would restart a worker. */
const RESIZE_DELAY_MS = 200;

let state: State;
/** The fragment of the question that was last asked. */
let asked: string | undefined;
/** The width that the diagrams were last laid out for. */
let room: number | undefined;
let saving: number | undefined;
let resizing: number | undefined;

const comparison = new ComparisonView(DIALECTS, change, pick);
const covers = new CoverView(pick);
const trial = new TrialView((input) => change({ input }));
const comparer = new Lane(show, (message) => {
  asked = undefined;
  comparison.showNothing('the work stopped', '');
  covers.stop();
  warn(message);
});
const tester = new Lane(show, (message) => {
  trial.clear();
  warn(message);
});

const links = PRESETS.map(({ name, state }) =>
  Object.assign(element('a', '', name), { href: fragmentOf(state) }),
);
find('#presets').append(...links);
// The link is saved first, so that going back returns to what was typed.
for (const link of links) link.addEventListener('click', save);
find('#swap').addEventListener('click', () => {
  change({ a: state.b, b: state.a });
  comparison.fill(state);
});
find('#share').addEventListener('click', () => void share());
addEventListener('hashchange', open);
addEventListener('resize', () => {
  clearTimeout(resizing);
  // A phone reports a resize whenever its keyboard opens, which leaves the width as it was.
  resizing = window.setTimeout(() => trial.room !== room && askToTry(), RESIZE_DELAY_MS);
});
open();

function open(): void {
  clearTimeout(saving);
  const linked = stateOf(location.hash, DIALECTS);
  state = linked ?? PRESETS[0].state;
  comparison.fill(state);
  ask();
  if (!linked && location.hash) warn('This link is not one that this version of the page can read.');
}

function change(changes: Partial<State>): void {
  state = { ...state, ...changes };
  clearTimeout(saving);
  saving = window.setTimeout(save, SAVE_DELAY_MS);
  ask();
}

/** What comes of an example is shown further down, which on a phone is out of sight. */
function pick(input: string): void {
  change({ input });
  find('#trial').scrollIntoView({ block: 'nearest' });
}

function save(): void {
  history.replaceState(null, '', fragmentOf(state));
}

function ask(): void {
  const { input, ...question } = state;
  warn('');
  trial.fill(input);
  if (asked !== fragmentOf(question)) {
    asked = fragmentOf(question);
    comparison.wait(question);
    covers.wait(question.mode);
    showPreset();
    comparer.ask({ task: 'compare', question });
  }
  askToTry();
}

function askToTry(): void {
  trial.wait();
  room = trial.room;
  tester.ask({ task: 'try', state, room });
}

function show(update: Update): void {
  switch (update.kind) {
    case 'readings':
      return comparison.showReadings(update.readings);
    case 'safety':
      return comparison.safety.show(update.safety);
    case 'verdict':
      return comparison.showVerdict(update.mode, update.verdict);
    case 'cover':
      return covers.show(update.side, update.cover);
    case 'subject':
      return trial.showSubject(update.example, update.mode);
    case 'outcome':
      return trial.showOutcome(update.side, update.outcome);
    case 'picture':
      return trial.showPicture(update.side, update.picture);
  }
}

function showPreset(): void {
  const patternsOf = ({ a, b }: State): string => JSON.stringify([a, b]);
  const current = PRESETS.findIndex((preset) => patternsOf(preset.state) === patternsOf(state));
  links.forEach((link, i) => link.setAttribute('aria-current', String(i === current)));
  find('#lesson').textContent = PRESETS[current]?.lesson ?? '';
}

function warn(message: string): void {
  find('#warning').textContent = message;
}

async function share(): Promise<void> {
  save();
  const status = find('#shared');
  try {
    await navigator.clipboard.writeText(location.href);
    status.textContent = 'Copied';
  } catch {
    // There is no clipboard on a host without HTTPS.
    status.textContent = 'Copy it from the address bar';
  }
  setTimeout(() => (status.textContent = ''), 2500);
}
