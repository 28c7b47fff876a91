<?php
// Answers questions about PHP's preg functions, one a line. ../oracle.ts is its client, and describes them.

function delimited(string $source, string $flags): string {
  return "\x02$source\x02$flags";
}

function scan(string $pattern, string $whole, string $input): ?array {
  $full = preg_match($whole, $input);
  $count = preg_match_all($pattern, $input, $matches, PREG_SET_ORDER | PREG_OFFSET_CAPTURE | PREG_UNMATCHED_AS_NULL);
  if ($full === false || $count === false) return null;
  $found = [];
  foreach ($matches as $match) {
    $offsets = [];
    foreach ($match as $key => $group) {
      if (is_int($key)) array_push($offsets, $group[1], $group[1] + strlen($group[0] ?? ''));
    }
    $found[] = $offsets;
  }
  return [$full === 1, $found];
}

/** With the JIT compiler, as PHP runs a pattern by default. */
function run(string $source, string $flags, string $input): ?array {
  // The source may end inside a quotation or a comment.
  $whole = "\\A(?:$source\\E(?x)\n)\\z";
  return scan(delimited($source, $flags), delimited($whole, $flags), $input);
}

function utf8(int $c): string {
  return iconv('UTF-32BE', 'UTF-8', pack('N', $c));
}

function bounds(string $source, string $flags): array {
  static $stretches;
  $stretches ??= array_map(
    fn ($ends) => [$ends[0], strlen(utf8($ends[0])), implode(array_map('utf8', range(...$ends)))],
    [[0, 0x7f], [0x80, 0x7ff], [0x800, 0xd7ff], [0xe000, 0xffff], [0x10000, 0x10ffff]],
  );
  $bounds = [];
  foreach ($stretches as [$first, $width, $text]) {
    preg_match_all(delimited("$source++", $flags), $text, $runs, PREG_OFFSET_CAPTURE);
    foreach ($runs[0] as [$run, $at]) array_push($bounds, $first + $at / $width, $first + ($at + strlen($run)) / $width);
  }
  return $bounds;
}

/** PCRE cannot list its properties, but its library holds their names in a row. */
function propertyNames(): array {
  preg_match('~/\S*libpcre2-8\S*~', file_get_contents('/proc/self/maps'), $library);
  preg_match('/adlam\0adlm\0[a-z&\0]*?\0zzzz/', file_get_contents($library[0]), $row);
  return explode("\0", $row[0]);
}

function answer(string $question, string $flags, string ...$texts) {
  if ($question === 'version') return strtok(PCRE_VERSION, ' ');
  if ($question === 'facts') return propertyNames();
  $inputs = array_map(fn ($text) => iconv('UTF-16BE', 'UTF-8', hex2bin($text)), $texts);
  $source = array_shift($inputs);
  // A pattern that PHP rejects gives a warning, and one that fails as it runs does not.
  error_clear_last();
  preg_match(delimited($source, $flags), '');
  $warning = error_get_last()['message'] ?? null;
  // What the JIT compiler cannot take, such as \C under u, has PHP turn it off for good.
  if ($warning && str_contains($warning, 'JIT')) ini_set('pcre.jit', '1');
  elseif ($warning) return null;
  return $question === 'set' ? bounds($source, $flags) : array_map(fn ($input) => run($source, $flags, $input), $inputs);
}

error_reporting(E_ERROR);
ini_set('memory_limit', '1G');
while (($line = fgets(STDIN)) !== false) echo json_encode(answer(...explode("\t", rtrim($line, "\n")))), "\n";
