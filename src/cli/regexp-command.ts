/** What the commands that print a RegExp share. */
import type { Command } from 'commander';
import type { Options } from '../api/options.js';
import { regExpText } from '../report/pattern.js';
import { addPatternFlags, modeOption, type PatternFlags } from './flags.js';
import { printLines, printResult } from './output.js';

export interface RegExpFlags extends PatternFlags, Options {
  json?: boolean;
}

/** The flags of `RegExpFlags`. */
export function addRegExpFlags(command: Command, aboutMode: string): Command {
  command
    .addOption(modeOption(`what must stay the same; ${aboutMode}`))
    .option('--no-captures', 'for exec, keep the overall match and not the groups')
    .option('--json', 'print the source and flags as JSON');
  return addPatternFlags(command);
}

/** Prints a RegExp as a literal. JSON has no RegExp, so there it is `{ source, flags }`, which is a pattern too. */
export function printRegExp(regexp: RegExp, json: boolean | undefined): void {
  if (json) return printResult({ source: regexp.source, flags: regexp.flags });
  printLines([regExpText(regexp)]);
}
