// Which folder may import which. CONTRIBUTING.md draws the layers.

/** A folder imports only from those before it. Its subfolders may be layers among themselves. */
const LAYERS = {
  '': ['src', 'oracle', 'benchmarks', 'properties'],
  'src/': [
    'support',
    'time',
    'zones',
    'terms',
    'syntax',
    'rules',
    'checking',
    'certificates',
    'monitor',
    'automata',
    'render',
  ],
  'src/rules/': ['types', 'processes', 'pairs'],
  'oracle/': ['engines', 'formats', 'experiments', 'compare', 'service', 'apps'],
  'oracle/engines/': [
    'common',
    'regions',
    'zones',
    'pairs',
    'processes',
    'process-regions',
    'process-zones',
  ],
  'oracle/service/': [
    'load',
    'text',
    'simulate',
    'verdicts',
    'repairs',
    'export',
    'commands',
    'editor',
  ],
  'oracle/experiments/': ['generators', 'fuzz', 'census', 'findings'],
  'oracle/compare/': ['levels', 'naive', 'harness', 'vectors', 'zones'],
};

const ZONES = '^(src/zones|oracle/engines/(process-)?zones)/';
const FORMATION = '^src/rules/types/(formation|judgement|well-formedness)\\.ts$';
const MAY_USE_NODE = [
  '^oracle/apps/(?!playground/)',
  '^oracle/compare/harness/child-process\\.ts$',
  '^oracle/experiments/census/survey\\.ts$',
];

const rule = (name, from, to, more) => ({ name, severity: 'error', from, to, ...more });

const layering = Object.entries(LAYERS).flatMap(([parent, folders]) => [
  ...folders.map((folder, k) =>
    rule(
      'layers',
      { path: `^${parent}${folder}/` },
      { path: `^${parent}(${folders.slice(k + 1).join('|')})/` },
    ),
  ),
  rule('unlisted-folder', { path: `^${parent}(?!(${folders.join('|')})/)[^/]+/` }, {}),
]);

export default {
  forbidden: [
    ...layering,
    rule('no-circle-of-folders', {}, { circular: true }, { scope: 'folder' }),
    rule(
      'no-circle-of-files',
      {},
      { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    ),
    rule(
      'judges-of-zones-reach-no-zones',
      {
        path: '^(src/(time|terms|rules)|oracle/engines/(common|regions))/',
        pathNot: [FORMATION, '/theories/'],
      },
      { path: ZONES, reachable: true },
    ),
    rule(
      'judge-of-processes-keeps-its-own-sessions',
      { path: '^oracle/engines/process-regions/', pathNot: 'verify-process-by-regions' },
      { path: `${ZONES}|^oracle/engines/processes/`, reachable: true },
    ),
    rule(
      'certificates-are-checked-without-search',
      { path: '^(src/certificates/|oracle/formats/certificate-json)' },
      { path: '^(src/(checking|rules)|oracle/(engines|experiments))/', reachable: true },
    ),
    rule('zones-reach-no-regions', { path: ZONES }, { path: '[/-]regions/', reachable: true }),
    rule(
      'no-node-below-apps',
      { path: '^(src|oracle)/', pathNot: MAY_USE_NODE },
      { dependencyTypes: ['core'] },
    ),
    rule('unresolved', { pathNot: '^properties/' }, { couldNotResolve: true }),
  ],
  options: {
    exclude: 'node_modules|^dist/',
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
