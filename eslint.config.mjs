import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

export default ts.config(
  { ignores: ['dist', '.cache', 'corpus'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
  // `require` in a function is how a synchronous feature loads a heavy package on first use.
  { rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    // Odd regexes are what the tests are about.
    files: ['test/**'],
    rules: {
      'no-control-regex': 'off',
      'no-empty-character-class': 'off',
      'no-misleading-character-class': 'off',
      'no-useless-backreference': 'off',
      'no-useless-escape': 'off',
    },
  },
);
