const require=process.getBuiltinModule;
import{catalogSchema,parseCatalog}from"./chunk-RHBV4BNL.js";import"./chunk-3KGNDC44.js";import"./chunk-EITFCVFT.js";import"./chunk-XRCFOJNR.js";import"./chunk-UQT6AZCE.js";export{catalogSchema,parseCatalog};
