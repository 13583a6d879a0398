/** What each folder under electron/ may import besides itself. */
const mayImport = {
  contract: [],
  models: ['contract'],
  logs: ['contract', 'models'],
  store: ['contract', 'logs', 'models'],
  analysis: ['contract', 'logs', 'store', 'models'],
  report: ['contract', 'store', 'models', 'analysis'],
  service: ['contract', 'logs', 'store', 'models', 'analysis', 'report'],
  cli: ['contract', 'service'],
  desktop: ['contract', 'service'],
};

const only = (name, folder, dependency) => ({
  name,
  severity: 'error',
  from: { pathNot: folder },
  to: { path: `(^|/)node_modules/${dependency}/` },
});

module.exports = {
  forbidden: [
    ...Object.entries(mayImport).map(([layer, allowed]) => ({
      name: `${layer}-direction`,
      severity: 'error',
      from: { path: `^electron/${layer}/` },
      to: { path: '^(app|electron|tests|build)/', pathNot: `^electron/(${[layer, ...allowed].join('|')})/` },
    })),
    {
      name: 'app-sees-only-the-contract',
      severity: 'error',
      from: { path: '^app/' },
      to: { path: '^(electron|tests|build)/', pathNot: '^electron/contract/' },
    },
    {
      name: 'no-node-in-portable-code',
      severity: 'error',
      from: { path: '^(app|electron/(contract|models))/' },
      to: { dependencyTypes: ['core'] },
    },
    only('electron-only-in-desktop', '^electron/desktop/', 'electron'),
    only('no-statistics-in-app', '^electron/', 'simple-statistics'),
    only('sqlite-only-in-store', '^electron/store/', '(@types/)?better-sqlite3'),
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'resolvable', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.test\\.ts$' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
