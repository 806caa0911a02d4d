export const FILLER_WORDS = ['unknown', 'pc', 'static', 'eabi', 'eabihf'];
export const SOURCE_WORDS = ['src', 'source', 'sources', 'debug', 'dbg', 'symbols', 'docs', 'sbom', 'vendor'];
export const SYSTEM_PACKAGE = /\.(exe|msi|dmg|pkg|deb|rpm|apk|appimage)$/i;
