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
  # The code cache is for the Node that made the build.
  - '!out/main/compiled-*'
  - from: build/packaging
    filter: entry.mjs
npmRebuild: false
extraMetadata:
  main: entry.mjs
  # Electron takes its Wayland app id from this, and it must be the name of the desktop entry.
  desktopName: hexplain-app.desktop
# Builds the hexplain command, which becomes resources/bin.
beforePack: ./build/packaging/before-pack.mjs
extraResources:
  - LICENSE
  - from: dist/command/${os}-${arch}
    to: .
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
  # The command is Node, which is itself signed with unsigned executable memory allowed.
  entitlementsInherit: build/packaging/entitlements.inherited.plist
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
  syncDesktopName: true
  icon: build/packaging/icons
  category: Development
  maintainer: The Hexplain authors
  synopsis: Explains and repairs data that went wrong between bytes and text
  mimeTypes: [application/octet-stream, text/plain, text/csv]
  # Paths; the default %U would pass URLs.
  executableArgs: ['%F']
  extraResources:
    - from: build/packaging/icon.png
      to: icon.png
deb:
  packageCategory: devel
  fpm: [LICENSE=/usr/share/doc/hexplain/copyright]
  # Every library that Electron or the command links, and a font for the window.
  depends:
    - fonts-dejavu-core | fonts-liberation | fonts-noto-core
    - libasound2t64 | libasound2
    - libatk-bridge2.0-0
    - libatk1.0-0
    - libatspi2.0-0
    - libc6 (>= 2.28)
    - libcairo2
    - libcups2
    - libdbus-1-3
    - libdrm2
    - libexpat1
    - libgbm1
    - libgcc-s1
    - libglib2.0-0
    - libgtk-3-0
    - libnspr4
    - libnss3
    - libpango-1.0-0
    - libstdc++6
    - libudev1
    - libx11-6
    - libxcb1
    - libxcomposite1
    - libxdamage1
    - libxext6
    - libxfixes3
    - libxkbcommon0
    - libxrandr2
  recommends: []
appImage:
  # The desktop entry must not turn the sandbox off.
  executableArgs: ['%F']
