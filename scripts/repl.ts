import { main } from '../src/cli/main.js';

void main(['repl', ...process.argv.slice(2)]);
