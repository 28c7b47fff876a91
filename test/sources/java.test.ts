import { describe, expect, it } from 'vitest';
import { lintTexts, occurrencesIn, ofRule, outline, raw } from '../support/lint.js';

const inClass = (body: string, imports = 'import java.util.regex.Pattern;') =>
  `${imports} class A { ${body} }`;
const compiling = (args: string, members = '') => inClass(`${members} Object p = Pattern.compile(${args});`);
const specsIn = async (code: string) =>
  (await occurrencesIn('A.java', code)).map(({ spec }) => [spec.source, spec.flags]);

describe('patterns in Java', () => {
  it.each([
    [raw`"\\d\t\"\101\s\0"`, '\\d\t"A \0', 0],
    ['"\\u0041\\uu0042\\\\u0043"', 'AB\\u0043', 0],
    [`"a" + 'b' + 1 + (2 + 3) + /* c */ X + A.X + this.X`, 'ab15xxx', 0],
    ['"""\n    a  \n      b\\\n    c\\s\n    """', 'a\n  bc \n', 0],
    ['"""\r\n\t a"b"""', 'a"b', 0],
    ['"a", Pattern.CASE_INSENSITIVE | java.util.regex.Pattern.DOTALL', 'a', 34],
    ['"a", Pattern.MULTILINE + 0x02', 'a', 10],
    ['"a", F', 'a', 4],
  ])('evaluates %s', async (args, source, flags) => {
    const members = 'static final String X = "x"; static final int F = Pattern.COMMENTS;';
    expect(await specsIn(compiling(args, members))).toEqual([[source, flags]]);
  });

  it.each([
    compiling('X', 'String X = "x";'),
    compiling('"a", flags()'),
    compiling('Other.X', 'static final String X = "x";'),
    compiling(`'a' + 'b' + "c"`),
    compiling('X', 'static final String X = X + "x";'),
    inClass('static final String X = "x"; void f(String X) { Pattern.compile(X); }'),
    inClass('void f() { String x = "x"; x += g(); Pattern.compile(x); }'),
    inClass('Object p = Pattern.compile("a");', 'import com.google.re2j.Pattern;'),
    inClass('Object p = compile("a"); // Pattern.compile("a")'),
  ])('finds no pattern in %s', async (code) => {
    expect(await specsIn(code)).toEqual([]);
  });

  it('reads matches, static imports, locals and annotations', async () => {
    const code = inClass(
      `void f() { String x = "a"; java.util.regex.Pattern.matches(x, y); compile("b", DOTALL); }
       @Pattern(message = "m", regexp = "c", flags = { Pattern.Flag.CASE_INSENSITIVE }) String c;
       @Pattern.List({ @Pattern(regexp = "d") }) String d;`,
      'import static java.util.regex.Pattern.*; import jakarta.validation.constraints.Pattern;',
    );
    expect(await specsIn(code)).toEqual([
      ['a', 0],
      ['b', 32],
      ['c', 2],
      ['d', 0],
    ]);
  });

  it('reads nested type arguments, and variables named as the words of a module', async () => {
    const members =
      'Map<A, List<Set<B>>> a = new C<D<E>>(); static final String to = "<a>> with"; int b = c < d >> 1 ? 2 : 3;';
    expect((await lintTexts({ 'A.java': compiling('to', members) })).skipped).toEqual([]);
    expect(await specsIn(compiling('to', members))).toEqual([['<a>> with', 0]]);
  });

  it('says so when a file is broken', async () => {
    expect((await lintTexts({ 'A.java': compiling('"a" ) ) {') })).skipped).toMatchObject([
      { code: 'PARSE', line: 1 },
    ]);
  });

  it('keeps an alternative that matches() needs', async () => {
    const dead = async (source: string) =>
      ofRule(await lintTexts({ 'A.java': compiling(`"${source}"`) }), 'dead-alternative').length;
    expect(await dead('a|ab')).toBe(0);
    expect(await dead('a+|aa')).toBe(1);
    expect(await dead('(?>a|ab)c')).toBe(1);
    // On "ab", matches() sets no group only because of the second alternative.
    expect(await dead('a|ab|a(.)')).toBe(0);
    // The flag holds for the rest of the group, so the last is no copy.
    const [{ message }] = (await lintTexts({ 'A.java': compiling('"a|(?i)b|a"') })).findings;
    expect(message).toContain('at offset 0');
  });
});

describe('dialect-mismatch', () => {
  it('shows an input that the platforms disagree on', async () => {
    const report = await lintTexts({ 'A.java': compiling(raw`"^\\s+/$"`), 'a.js': raw`/^\s+\/$/` });
    const [{ rule, locations, witness, message }] = report.findings;
    expect([rule, ...locations.map(({ file }) => file)]).toEqual(['dialect-mismatch', 'A.java', 'a.js']);
    // Java's \s is ASCII.
    expect([/^\s+\/$/.test(witness!.input), /^[ \t-\r]+\/$/.test(witness!.input)]).toEqual([true, false]);
    expect(message).toContain('only JavaScript');
  });

  it('minds $ before a final line break only where find() can be used', async () => {
    const js = raw`/^\d+$/`;
    const searched = await lintTexts({ 'A.java': compiling(raw`"^\\d+$"`), 'a.js': js });
    expect(searched.findings).toMatchObject([{ rule: 'dialect-mismatch', witness: { input: '0\n' } }]);
    const whole = await lintTexts({
      'A.java': inClass(raw`@Pattern(regexp = "^\\d+$") String a;`),
      'a.js': js,
    });
    expect(outline(whole)).toEqual([]);
  });

  it('passes a text that means the same', async () => {
    expect(
      outline(await lintTexts({ 'A.java': compiling('"[a-z]+[^,]+"'), 'a.js': '/[a-z]+[^,]+/g' })),
    ).toEqual([]);
  });
});
