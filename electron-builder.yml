appId: app.evertill.till
directories:
  buildResources: build
files:
  - out/**
  # Electron brings its own Node.
  - '!node_modules/node/**'
# better-sqlite3 ships N-API binaries, which Electron loads as they are.
npmRebuild: false
asarUnpack:
  - '**/*.node'
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
linux:
  category: Office
