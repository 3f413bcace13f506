appId: org.waveloom.app
copyright: The Waveloom authors
directories:
  output: installers
  buildResources: packaging
files:
  - bin
  - dist
  - LICENSE
  - docs/licences.md
  - '!**/*.map'
  - '!node_modules/electron'
  - '!node_modules/naudiodon/{portaudio,scratch,src}'
# As `files`, the examples would lose their file of types.
extraResources:
  - { from: plugins, to: app/plugins }
# Workers, a forked process and PortAudio's shared library need plain files.
asar: false
# The addons use Node-API, so what npm built or fetched serves Electron too. Each installer is therefore
# built on its own system and processor.
npmRebuild: false
publish: null
# A Linux desktop finds a window's icon, and its portals find the app, by this name.
extraMetadata:
  desktopName: org.waveloom.app.desktop
electronFuses:
  # The audio engine is Electron's binary run as Node.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

fileAssociations:
  - { ext: wldiagram, name: Waveloom diagram, mimeType: application/x-waveloom-diagram }
  - { ext: wlinstrument, name: Waveloom instrument, mimeType: application/x-waveloom-instrument }
  - { ext: wleffects, name: Waveloom effects, mimeType: application/x-waveloom-effects }

win:
  target: nsis
nsis:
  oneClick: false
  # File associations are registered for the whole machine.
  perMachine: true
  allowToChangeInstallationDirectory: true

mac:
  target: dmg
  artifactName: ${productName}-${version}-${arch}.${ext}
  category: public.app-category.music
  hardenedRuntime: true
  entitlements: packaging/entitlements.mac.plist
  entitlementsInherit: packaging/entitlements.mac.plist
  extendInfo:
    NSMicrophoneUsageDescription: Waveloom records from the input that you choose.
  fileAssociations:
    # A project is a folder, which only macOS can treat as a document.
    - { ext: waveloom, name: Waveloom project, isPackage: true }
    - { ext: [wav, aif, aiff, caf, flac, mp3, m4a, ogg, opus, mid], name: Audio, rank: Alternate }

linux:
  target: [AppImage, deb]
  category: AudioVideo;Audio
  maintainer: The Waveloom authors
  executableName: waveloom
  syncDesktopName: true
  mimeTypes: [audio/x-wav, audio/x-aiff, audio/flac, audio/mpeg, audio/mp4, audio/ogg, audio/midi]
appImage:
  # By default its menu entry passes --no-sandbox.
  executableArgs: []
deb:
  # PortAudio needs ALSA, which the default list lacks.
  fpm: [--depends, libasound2t64 | libasound2]
  recommends: [libasound2-plugins]
