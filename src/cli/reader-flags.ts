/** What `lint` and `diff` share: the flags that say how files are read. */
import type { Command } from 'commander';
import type { LintOptions } from '../lint/options.js';
import { dialectOption } from './flags.js';
import { ProgressBar } from './progress-bar.js';

export type ReaderFlags = Omit<LintOptions, 'rules' | 'keys'> & { key?: string[] };

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addReaderFlags(command: Command): Command {
  return command
    .addOption(
      dialectOption(
        '--dialect',
        'the syntax of patterns in lists and data; read as js, with care, if not given',
      ),
    )
    .option('--flags <flags>', "the flags of patterns in lists and data, or '' for none")
    .option('--key <name>', 'another key that holds patterns in JSON, YAML and TOML; repeatable', collect)
    .option('--raw', 'take /…/ in lists and data as it stands, and any named file as a list')
    .option('--ignore <glob>', 'leave out these files; repeatable', collect)
    .option('--config <file>', 'the config file; the nearest regex-equiv.config.json if not given')
    .option('--no-config', 'read no config file');
}

/** Runs some work with the options that the flags give, and with a progress bar. */
export async function withLintOptions<T>(
  { key, ...options }: ReaderFlags,
  work: (options: LintOptions) => Promise<T>,
): Promise<T> {
  const bar = new ProgressBar(process.stderr);
  try {
    return await work({ ...options, keys: key, onProgress: (progress) => bar.show(progress) });
  } catch (error) {
    if (error instanceof TypeError) error.message = inTermsOfFlags(error.message);
    throw error;
  } finally {
    bar.clear();
  }
}

/** The functions name their options in errors, some with the flag beside them. */
function inTermsOfFlags(message: string): string {
  return message
    .replace(/^options\.rules\b/, '--rule')
    .replace(/^options\.flags\b/, '--flags')
    .replace(/^options\.(key|ignore)s? must be a list of strings/, '--$1 must not be empty')
    .replace(/\b(?:baseline|updateBaseline|fix) \((--[\w-]+)\)/, '$1');
}
