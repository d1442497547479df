appId: app.modwright
icon: resources/icon.png
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
directories:
  output: dist
publish: null

# Every binary is Node-API, so the installed one serves Electron too.
npmRebuild: false
beforePack: ./scripts/setup/same-system.js

files:
  - out/{main,preload,renderer}/**
  - resources/**
  # The command line's Node. Electron has its own.
  - "!**/node_modules/node-{bin-darwin,darwin,linux,win}-{x64,arm64}{,/**}"
  - "!**/node_modules/better-sqlite3/{deps,src}{,/**}"
  - "!**/node_modules/better-sqlite3/prebuilds/!(${platform}-${arch}).node"
  - "!**/node_modules/node-addon-api{,/**}"
  - "!**/node_modules/**/*.{ts,cts,mts,map}"

# Beside the archive, where a user can read them.
extraResources:
  - LICENSE
  - NOTICES.md
  - out/THIRD-PARTY-LICENSES.txt

# The workers run from real files (see main/engine/pool/pool.ts), so all that they can load lies outside the archive.
asarUnpack:
  - package.json
  - out/main/**
  - node_modules/**
  - resources/**

win:
  target: [nsis, portable]
nsis:
  artifactName: ${productName}-${version}-setup-${arch}.${ext}
  oneClick: false
  allowToChangeInstallationDirectory: true
portable:
  artifactName: ${productName}-${version}-portable-${arch}.${ext}

linux:
  target: [AppImage, tar.gz]
  category: Game

mac:
  target: dmg
  category: public.app-category.utilities
  # Ad hoc: Apple silicon runs nothing without a signature, and the hardened runtime would refuse our binaries.
  identity: "-"
  hardenedRuntime: false
