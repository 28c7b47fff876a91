import type { Command } from 'commander';
import { defineCompare } from './compare.js';
import { defineComplexity } from './complexity.js';
import { defineConvert } from './convert.js';
import { defineDiagram } from './diagram.js';
import { defineDiff } from './diff.js';
import { defineExamples } from './examples.js';
import { defineLint } from './lint.js';
import { defineMatch } from './match.js';
import { definePlayground } from './playground.js';
import { defineRepl } from './repl.js';
import { defineSimplify } from './simplify.js';

/** In the order of `--help`. A command loads what is heavy only once it runs, so that the others start fast. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  defineCompare,
  defineDiff,
  defineComplexity,
  defineLint,
  defineMatch,
  defineRepl,
  defineExamples,
  defineSimplify,
  defineConvert,
  defineDiagram,
  definePlayground,
];
