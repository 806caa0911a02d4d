const require=process.getBuiltinModule;
import{catalogSchema,parseCatalog}from"./chunk-WQDBNRWK.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-IVIGPR72.js";import"./chunk-UQT6AZCE.js";export{catalogSchema,parseCatalog};
