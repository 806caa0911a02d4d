const require=process.getBuiltinModule;
import{catalogSchema,parseCatalog}from"./chunk-U5TKJPO4.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-DDGBOY45.js";import"./chunk-UQT6AZCE.js";export{catalogSchema,parseCatalog};
