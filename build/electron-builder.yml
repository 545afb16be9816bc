appId: app.bandwright.studio
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
directories:
  output: release
publish: null

# SQLite, child processes and threads read real files. None of them can be relied on inside an archive.
asar: false
# The native modules come prebuilt for Node-API, which Node and Electron share.
npmRebuild: false

files:
  - dist/**
  - examples/**
  - LICENSE
  - '!**/*.map'
  - '!dist/node/library.*'
  - '!node_modules/better-sqlite3-node20/**'
  - '!node_modules/better-sqlite3/{deps,src}/**'

win:
  target: nsis
nsis:
  oneClick: false
  # Windows knows a file by its last extension only, and Bandwright must not take over all of JSON.
  include: build/installer.nsh

mac:
  target: dmg
  category: public.app-category.business
  # macOS too goes by the last extension. This rank offers Bandwright under "Open With" and leaves the default alone.
  fileAssociations:
    - { ext: json, name: Bandwright report, role: Editor, rank: Alternate }

linux:
  target: [AppImage, deb]
  category: Office
  maintainer: The Bandwright project
  fileAssociations:
    - {
        ext: report.json,
        name: Bandwright report,
        description: Bandwright report,
        mimeType: application/x-bandwright-report,
      }
deb:
  recommends: [cups-client]
