import type { Command } from 'commander';
import { matchRoute } from '../../api/match-route.js';
import type { Limits } from '../../budget.js';
import { ROUTE_DIALECTS } from '../../dialects/routes/index.js';
import { routeLines } from '../../report/matches.js';
import { addFileFlag, addLimitFlags, addReadingFlags, dialectOption, optionsFrom } from '../flags.js';
import { Exit, printJson, printLines, styleFor } from '../output.js';
import { patternsOf } from '../pattern-arguments.js';

const EXAMPLES = String.raw`
Examples:
  regex-equiv match --dialect spring '/customer/{id}/{whatever}' /customer/7/orders
  regex-equiv match --dialect express --json '/:file{.:ext}' /notes.txt`;

export function defineMatch(program: Command): void {
  const command = program
    .command('match')
    .description("match a path against a route, and print the route's variables")
    .argument('<route>', 'a route template')
    .argument('<path>', 'the path of a request, without its query')
    .addOption(dialectOption('--dialect', "the route's framework", ROUTE_DIALECTS).makeOptionMandatory())
    .option('--json', 'print the variables, or null, as JSON')
    .addHelpText('after', EXAMPLES);
  addLimitFlags(addFileFlag(addReadingFlags(command))).action(run);
}

function run(_route: string, path: string, flags: Limits & { json?: boolean }, command: Command): void {
  const variables = matchRoute(patternsOf(command, 1)[0], path, optionsFrom(flags));
  // The keys of this object are the route's own, so warnings go to standard error.
  if (flags.json) printJson(variables);
  else printLines(routeLines(variables, path, styleFor(process.stdout)));
  process.exitCode = variables ? Exit.Same : Exit.Different;
}
