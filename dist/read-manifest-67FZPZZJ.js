const require=process.getBuiltinModule;
import{parseManifest}from"./chunk-ZEYLQZX6.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-HICHSEE3.js";import"./chunk-UQT6AZCE.js";export{parseManifest};
