appId: app.hexplain
productName: Hexplain
copyright: Copyright © The Hexplain authors
artifactName: hexplain-${version}-${os}-${arch}.${ext}

directories:
  buildResources: build/packaging
  output: dist

# Every library is bundled into out/, so there is no node_modules to ship or rebuild.
files:
  - out
  - from: build/packaging
    filter: entry.mjs
npmRebuild: false
extraMetadata:
  main: entry.mjs
extraResources:
  - LICENSE
electronLanguages: [en, en-US]

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping fuses breaks the ad hoc signature, without which Apple silicon will not start an unsigned build.
  resetAdHocDarwinSignature: true

# Signed when WIN_CSC_LINK and WIN_CSC_KEY_PASSWORD are set.
win:
  target: [nsis, portable]
  extraResources:
    - from: build/packaging/hexplain.cmd
      to: bin/hexplain.cmd
nsis:
  artifactName: hexplain-${version}-setup.${ext}
  include: build/packaging/installer.nsh
portable:
  artifactName: hexplain-${version}-portable.${ext}

# Signed when CSC_LINK and CSC_KEY_PASSWORD are set; notarised when APPLE_ID, APPLE_APP_SPECIFIC_PASSWORD and APPLE_TEAM_ID are.
mac:
  target:
    - target: dmg
      arch: [x64, arm64]
  category: public.app-category.developer-tools
  hardenedRuntime: true
  entitlements: build/packaging/entitlements.plist
  entitlementsInherit: build/packaging/entitlements.plist
  extraResources:
    - from: build/packaging/hexplain
      to: bin/hexplain
  extendInfo:
    # Offered under Open With for every file, and the default for none.
    CFBundleDocumentTypes:
      - CFBundleTypeName: Any file
        CFBundleTypeRole: Viewer
        LSHandlerRank: Alternate
        LSItemContentTypes: [public.data]

linux:
  target: [deb, AppImage, tar.gz]
  # The name hexplain is the command's.
  executableName: hexplain-app
  category: Development
  maintainer: The Hexplain authors
  synopsis: Explains and repairs data that went wrong between bytes and text
  mimeTypes: [application/octet-stream, text/plain, text/csv]
  # Paths; the default %U would pass URLs.
  executableArgs: ['%F']
  extraResources:
    - from: build/packaging/hexplain
      to: bin/hexplain
    - from: build/packaging/icon.png
      to: icon.png
deb:
  fpm: [build/packaging/hexplain=/usr/bin/hexplain]
