/** Imports run one way: a layer may use those before it. The folders of the last layer are peers. */
const LAYERS = [
  '[^/]+\\.ts$',
  'charset/',
  'ir/',
  'dialects/',
  'automata/',
  'proof/',
  'diagnosis/',
  'complexity/',
  'rewrite/',
  'stored/',
  'api/',
  'report/',
  'sources/',
  'lint/',
  'diff/',
  '(js|cli|matchers|eslint-plugin|playground)/',
];

const upward = LAYERS.slice(0, -1).map((layer, i) => ({
  name: 'imports-run-one-way',
  severity: 'error',
  from: { path: `^src/${layer}`, pathNot: '^src/index\\.ts$' },
  to: {
    path: ['^src/index\\.ts$', ...LAYERS.slice(i + 1).map((later) => `^src/${later}`)],
  },
}));

module.exports = {
  forbidden: [
    ...upward,
    {
      name: 'automata-know-no-dialect',
      severity: 'error',
      from: { path: '^src/automata/' },
      to: { path: '^src/dialects/' },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: { path: '^src/' },
      to: { circular: true },
    },
    {
      name: 'the-library-runs-in-a-browser',
      severity: 'error',
      from: {
        path: '^src/([^/]+\\.ts$|charset/|ir/|dialects/|automata/|proof/|diagnosis/|complexity/|rewrite/|stored/|api/|report/|js/|playground/page/)',
      },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'only-installed-packages',
      severity: 'error',
      from: { path: '^src/' },
      to: { dependencyTypes: ['npm-dev', 'npm-no-pkg'], dependencyTypesNot: ['type-only'] },
    },
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
