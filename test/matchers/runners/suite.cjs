/** The matchers as a user's suite meets them. Both runners load this file, each with its own `expect`. */
module.exports = function suite({ test, expect, fn }, { matchers, regexEquality }) {
  expect.extend(matchers);
  expect.addEqualityTesters([regexEquality]);

  test('passes, with options and with .not', () => {
    expect(/.+/).toBeEquivalentRegex(/..*/);
    expect(/a/).not.toBeEquivalentRegex(/^a$/);
    expect(/a/).toBeEquivalentRegex(/^a$/, { mode: 'full' });
    expect('\\p{Digit}').toBeEquivalentRegex(/\d/, { dialect: 'java' });
    expect(/\d/).toBeSubsetOfRegex(/\w/);
    expect(/\w/).not.toBeSubsetOfRegex(/\d/);
    expect(/[ab]/).toOverlapRegex(/[bc]/);
    expect(/a/).not.toOverlapRegex(/b/);
  });

  test('fails with the witness and the side that matches it', () => {
    expect(() => expect(/a+/).toBeEquivalentRegex(/a/)).toThrow('Only received matches "aa"');
    expect(() => expect(/a\b/).toBeEquivalentRegex(/a/)).toThrow('Only expected matches "⟨a⟩a"');
    expect(() => expect(/a|ab/).toBeEquivalentRegex(/ab|a/, { mode: 'exec' })).toThrow(
      /received +"⟨a⟩b"\s+expected +"⟨ab⟩"/,
    );
    expect(() => expect(/a/).not.toBeEquivalentRegex(/[a]/)).toThrow('No input tells them apart');
    expect(() => expect(/\w/).toBeSubsetOfRegex(/\d/)).toThrow('Only received matches "a"');
    expect(() => expect(/\d/).not.toBeSubsetOfRegex(/\w/)).toThrow('not to be a subset');
    expect(() => expect(/a/).toOverlapRegex(/b/)).toThrow('no match in common');
    expect(() => expect(/[ab]/).not.toOverlapRegex(/[bc]/)).toThrow('Both match "b"');
  });

  test('works as an asymmetric matcher, whatever else a mock received', () => {
    const mock = fn();
    mock(7);
    mock(/[0-9]+/);
    expect(mock).toHaveBeenCalledWith(expect.toBeEquivalentRegex(/\d+/));
    expect(mock).toHaveBeenCalledWith(expect.toBeSubsetOfRegex(/\w+/));
    expect(mock).toHaveBeenCalledWith(expect.not.toOverlapRegex(/a/));
    expect(mock).not.toHaveBeenCalledWith(expect.not.toOverlapRegex(/1/));
    expect(mock).not.toHaveBeenCalledWith(expect.toBeEquivalentRegex(/\d*/));
  });

  test('fails on a refusal, however it is negated', () => {
    const refused = /(a)\1/;
    const mock = fn();
    mock(refused);
    for (const name of Object.keys(matchers)) {
      expect(() => expect(refused)[name](/b/)).toThrow('backreference');
      expect(() => expect(refused).not[name](/b/)).toThrow('backreference');
      expect(() => expect({ refused }).toEqual({ refused: expect.not[name](/b/) })).toThrow('backreference');
      expect(() => expect(mock).not.toHaveBeenCalledWith(expect[name](/b/))).toThrow('backreference');
    }
    expect(() => expect(/a{999}/).not.toBeEquivalentRegex(/a{998}/, { maxStates: 9 })).toThrow('maxStates');
  });

  test('judges a rewrite without a mode', () => {
    expect(/\d+/g).toBeSafeRewriteOf(/[0-9][0-9]*/g);
    expect(/<.+?>/).not.toBeSafeRewriteOf(/<.+>/);
    expect(() => expect(/a/).toBeSafeRewriteOf(/a|b/)).toThrow(/no longer matches +"b"/);
    expect(() => expect(/\s+/).toBeSafeRewriteOf(/\s+/g)).toThrow('Only expected has the g flag');
  });

  test('fails on patterns that their quotes keep from matching, and shows other warnings', () => {
    for (const name of Object.keys(matchers)) {
      expect(() => expect('"^a$"')[name]('"^b$"')).toThrow('You may mean ^a$');
      expect(() => expect('/^a$/').not[name](/a/)).toThrow('the slashes');
    }
    expect(() => expect('\\Aa').toBeEquivalentRegex(/^a/)).toThrow(
      'Warning on received: \\A is syntax of Java',
    );
  });

  test('fails on what is no pattern, with and without .not', () => {
    expect(() => expect(undefined).toOverlapRegex(/a/)).toThrow('The received value must be');
    expect(() => expect(undefined).not.toOverlapRegex(/a/)).toThrow('The received value must be');
    expect(() => expect(/a/).not.toOverlapRegex(1)).toThrow('expected must be');
  });

  test('compares regexes inside objects by meaning', () => {
    expect({ rules: [/.+/], name: 'a' }).toEqual({ rules: [/..*/], name: 'a' });
    expect({ rules: [/.+/] }).toStrictEqual({ rules: [/..*/] });
    expect({ rule: /.+/ }).not.toEqual({ rule: /.*/ });
    expect({ rule: '.+' }).not.toEqual({ rule: '..*' });
    expect([/(a)\1/]).toEqual([/(a)\1/]);
    expect([/(a)\1/]).toEqual([/aa/]);
    expect([/(\w+) \1/]).not.toEqual([/a/]);
    // These are equivalent, but that is not decided.
    expect([/^(a+)\1$/]).not.toEqual([/^(?:aa)+$/]);
  });
};
