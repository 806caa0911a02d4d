const require=process.getBuiltinModule;
import{parseManifest}from"./chunk-RZZW7PBZ.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-LWYSUJCB.js";import"./chunk-UQT6AZCE.js";export{parseManifest};
