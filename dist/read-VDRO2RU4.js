const require=process.getBuiltinModule;
import{catalogSchema,parseCatalog}from"./chunk-CBFE33LC.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-UFR7XRSE.js";import"./chunk-UQT6AZCE.js";export{catalogSchema,parseCatalog};
