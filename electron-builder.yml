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
  enableCookieEncryption: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
linux:
  target: AppImage
  category: Office
mac:
  target: dmg
  category: public.app-category.business
win:
  target: nsis
nsis:
  # File types are registered only by an installation for all users.
  perMachine: true
