appId: org.lotwise.app
productName: Lotwise
directories:
  buildResources: resources
  output: dist
icon: resources/icon.png
files:
  - out/main
  - out/preload
  - out/renderer
# No dependency has native code.
npmRebuild: false
fileAssociations:
  - ext: lotwise
    name: Lotwise auction
    mimeType: application/x-lotwise
    role: Editor
electronFuses:
  runAsNode: false
  # Lotwise has no cookies, and on macOS their encryption would ask for the Keychain.
  enableCookieEncryption: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # Flipping fuses breaks Electron's own signature, and Apple Silicon runs nothing without one.
  resetAdHocDarwinSignature: true
linux:
  target: AppImage
  category: Office
appImage:
  # By default the menu entry would pass --no-sandbox.
  executableArgs: []
mac:
  target: dmg
  category: public.app-category.business
win:
  target: nsis
nsis:
  # File types are registered only by an installation for all users.
  perMachine: true
