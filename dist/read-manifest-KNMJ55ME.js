const require=process.getBuiltinModule;
import{parseManifest}from"./chunk-GEC3GNMB.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-CW3FPOKT.js";import"./chunk-UQT6AZCE.js";export{parseManifest};
