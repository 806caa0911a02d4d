const require=process.getBuiltinModule;
import{parseManifest}from"./chunk-LJAILPWN.js";import"./chunk-3KGNDC44.js";import"./chunk-EITFCVFT.js";import"./chunk-XRCFOJNR.js";import"./chunk-UQT6AZCE.js";export{parseManifest};
