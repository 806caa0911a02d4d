const require=process.getBuiltinModule;
import{parseManifest}from"./chunk-D7DCX2BZ.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-UFR7XRSE.js";import"./chunk-UQT6AZCE.js";export{parseManifest};
