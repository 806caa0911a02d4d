const require=process.getBuiltinModule;
import{parseManifest}from"./chunk-3TPLNSXW.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-DDGBOY45.js";import"./chunk-UQT6AZCE.js";export{parseManifest};
